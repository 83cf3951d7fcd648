// Tells the judge what GoogleTest does. It is installed before main, which may be the suite's own,
// and lets the program run to its end.

#include <fcntl.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <fstream>

#include "assay/detail/codec.hpp"
#include "runner/channel.hpp"
#include "runner/meters.hpp"
#include "runner/start.hpp"
#include "runner/stop.hpp"
#include "runner/system_calls.hpp"
#include "suite_runner/blocks.hpp"
#include "suite_runner/plain_library.hpp"
#include "suite_runner/test_state.hpp"
#include "suite_runner/threads.hpp"

namespace assay::runner {
namespace {

using protocol::Kind;
using Purpose = protocol::TestRequest::Purpose;

std::vector<protocol::RegisteredTest> registered(const testing::UnitTest& tests) {
  std::vector<protocol::RegisteredTest> all;
  for (int index = 0; index < tests.total_test_suite_count(); ++index) {
    const testing::TestSuite& suite = *tests.GetTestSuite(index);
    for (int number = 0; number < suite.total_test_count(); ++number) {
      const testing::TestInfo& test = *suite.GetTestInfo(number);
      all.push_back({std::string(suite.name()) + "." + test.name(), test.file(),
                     test.should_run() && test.result()->Passed()});
    }
  }
  return all;
}

void send_now(Kind kind, std::string_view payload) {
  send(kind, payload);
  flush();
}

void tell_where_all_wait(int /*number*/) {
  const auto tell = [] { send_trace(protocol::Trace::Event::wait); };
  tell();
  const PausedThreads others(tell);
  leave(Kind::too_much_time);
}

class Listener : public testing::EmptyTestEventListener {
 public:
  void OnTestProgramStart(const testing::UnitTest& tests) override {
    if (state_.running) return;
    const char* replay = std::getenv("ASSAY_REPLAY");
    const auto request = receive(replay != nullptr ? open(replay, O_RDONLY) : protocol::channel);
    state_.request = detail::decoded<protocol::TestRequest>(request.value());
    state_.running = true;
    state_.reporting = replay == nullptr;
    state_.random.emplace(state_.request.seed);
    if (!state_.reporting) {
      lift_limits();
      return leave_crashes_to_debugger();
    }
    if (state_.request.purpose == Purpose::list) {
      done_.tests = registered(tests);
      send_now(Kind::done, detail::encoded(done_));
      _exit(0);
    }
    if (state_.request.purpose == Purpose::find_waits) {
      std::signal(SIGALRM, tell_where_all_wait);
      alarm(state_.request.seconds_to_wait);
    }
    auto& listeners = testing::UnitTest::GetInstance()->listeners();
    delete listeners.Release(listeners.default_result_printer());
    buffer_printing(_IOFBF);
    start_test_blocks();
    steps_before_ = detail::counts.steps;
    set_limits(state_.request.most_steps, state_.request.most_heap_bytes);
    set_cpu_timer(state_.request.most_cpu_seconds);
  }

  void OnTestStart(const testing::TestInfo& test) override {
    ++done_.tests_run;
    if (state_.reporting && test.value_param() != nullptr)
      send_now(Kind::parameter, test.value_param());
    assay_before_failing_call();
  }

  void OnTestPartResult(const testing::TestPartResult& result) override {
    constexpr int most_reported = 3;
    done_.skipped = done_.skipped || result.skipped();
    if (!result.failed() || !state_.reporting || ++failures_ > most_reported) return;
    const char* file = result.file_name();
    if (file == nullptr) send_last_throw();
    send_now(Kind::failed_assertion,
             detail::encoded(protocol::FailedAssertion{file != nullptr ? file : "",
                                                       result.line_number(), result.summary()}));
  }

  /// Leaks are looked for now, while the static containers still hold their blocks.
  void OnTestIterationEnd(const testing::UnitTest& tests, int /*iteration*/) override {
    if (!state_.reporting || std::exchange(is_done_, true)) return;
    done_.steps = detail::counts.steps - steps_before_;
    done_.lost_blocks = report_lost_blocks(__builtin_frame_address(0));
    done_.tests = registered(tests);
    std::cout.flush();
    std::fflush(nullptr);
    send_now(Kind::done, detail::encoded(done_));
  }

 private:
  TestState& state_ = test_state();
  protocol::TestDone done_{};
  bool is_done_ = false;
  int failures_ = 0;
  std::int64_t steps_before_ = 0;
};

const bool listening = [] {
  testing::UnitTest::GetInstance()->listeners().Append(new Listener);
  return true;
}();

}  // namespace

bool runs_a_suite() { return true; }

TestState& test_state() {
  static TestState state;
  return state;
}

}  // namespace assay::runner

[[gnu::weak]] int main(int count, char** arguments) {
  testing::InitGoogleMock(&count, arguments);
  return RUN_ALL_TESTS();
}
