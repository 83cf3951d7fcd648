// Tells the judge what GoogleTest does. It is installed before main, which may be the suite's own.

#include <fcntl.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>

#include "assay/detail/codec.hpp"
#include "runner/channel.hpp"
#include "runner/meters.hpp"
#include "runner/start.hpp"
#include "runner/stop.hpp"
#include "runner/system_calls.hpp"
#include "suite_runner/not_built.hpp"
#include "suite_runner/test_state.hpp"

namespace assay::runner {
namespace {

using protocol::Kind;

/// A line with each test's full name.
[[noreturn]] void list_tests(const testing::UnitTest& tests, const char* file) {
  std::ofstream list(file);
  for (int index = 0; index < tests.total_test_suite_count(); ++index) {
    const testing::TestSuite& suite = *tests.GetTestSuite(index);
    for (int test = 0; test < suite.total_test_count(); ++test)
      list << suite.name() << '.' << suite.GetTestInfo(test)->name() << '\n';
  }
  list.close();
  _exit(list ? 0 : 1);
}

class Listener : public testing::EmptyTestEventListener {
 public:
  void OnTestProgramStart(const testing::UnitTest& tests) override {
    if (const char* file = std::getenv("ASSAY_LIST_TESTS")) list_tests(tests, file);
    const char* replay = std::getenv("ASSAY_REPLAY");
    under_debugger_ = replay != nullptr;
    const auto request = receive(under_debugger_ ? open(replay, O_RDONLY) : protocol::channel);
    state_.request = detail::decoded<protocol::TestRequest>(request.value());
    if (under_debugger_) return leave_crashes_to_debugger();

    auto& listeners = testing::UnitTest::GetInstance()->listeners();
    delete listeners.Release(listeners.default_result_printer());
    buffer_printing(_IOFBF);
  }

  /// The judge asks GoogleTest for four iterations, to confirm a leak. Memory that is set up once
  /// shows only in the first; a leak shows in the second and the third too.
  void OnTestIterationStart(const testing::UnitTest& /*tests*/, int iteration) override {
    const std::int64_t leaked = live_blocks() - blocks_before_;
    if (iteration > 0 && leaked <= 0) _exit(0);
    if (iteration == 3) stop_at_leak(leaked);
    if (iteration == 2) track_blocks();
    state_.reporting = iteration == 0 && !under_debugger_;
    state_.running = true;
    state_.cases_in_iteration = 0;
    state_.random.emplace(state_.request.seed);
    blocks_before_ = live_blocks();
    steps_before_ = detail::counts.steps;
    if (under_debugger_) return lift_limits();
    set_limits(state_.request.most_steps, state_.request.most_heap_bytes);
    set_cpu_timer(state_.request.most_cpu_seconds);
  }

  void OnTestStart(const testing::TestInfo& /*test*/) override {
    ++done_.tests_run;
    assay_before_failing_call();
  }

  void OnTestPartResult(const testing::TestPartResult& result) override {
    constexpr int most_reported = 3;
    done_.skipped = done_.skipped || result.skipped();
    if (!result.failed() || !state_.reporting || ++failures_ > most_reported) return;
    state_.failed = true;
    const char* file = result.file_name() != nullptr ? result.file_name() : "";
    send(Kind::failed_assertion,
         detail::encoded(protocol::FailedAssertion{file, result.line_number(), result.summary()}));
    flush();
  }

  void OnTestIterationEnd(const testing::UnitTest& /*tests*/, int /*iteration*/) override {
    if (!state_.reporting) return;
    done_.steps = detail::counts.steps - steps_before_;
    std::cout.flush();
    std::fflush(nullptr);
    send(Kind::done, detail::encoded(done_));
    flush();
    if (state_.failed || !state_.request.stop_at_leak) _exit(0);
    // What the repeats print would only say the same again.
    const int nowhere = open("/dev/null", O_WRONLY);
    for (const int output : {STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, output);
  }

 private:
  TestState& state_ = test_state();
  protocol::TestDone done_{};
  bool under_debugger_ = false;
  int failures_ = 0;
  std::int64_t blocks_before_ = 0;
  std::int64_t steps_before_ = 0;
};

const bool listening = [] {
  testing::UnitTest::GetInstance()->listeners().Append(new Listener);
  return true;
}();

}  // namespace

bool has_own_tmp() { return false; }

TestState& test_state() {
  static TestState state;
  return state;
}

}  // namespace assay::runner

void assay_not_built(const char* message, const char* file, int line) {
  assay::runner::leave(assay::protocol::Kind::not_built,
                       assay::detail::encoded(assay::protocol::NotBuilt{message, file, line}));
}

[[gnu::weak]] int main(int count, char** arguments) {
  testing::InitGoogleMock(&count, arguments);
  return RUN_ALL_TESTS();
}
