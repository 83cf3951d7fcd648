#include "judge/suite_test.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "assay/detail/codec.hpp"
#include "judge/advice.hpp"
#include "judge/early_end.hpp"
#include "judge/running_check.hpp"
#include "judge/test_run.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

using protocol::Kind;

/// Confirming a leak takes up to two repeats, which a long test is not worth.
constexpr std::int64_t most_steps_to_repeat = 100'000'000;

/// Shrinking a crash needs a new process for each fatal case. One that runs into a timer counts
/// more.
constexpr int restarts_allowed = 80;
constexpr int restarts_per_timer = 8;

bool is_hang(const EarlyEnd& early_end) {
  return early_end.reason == Kind::too_many_steps || early_end.reason == Kind::too_much_time;
}

/// Only a runner that stops itself has said which case it was in.
bool ended_in_a_case(const TestRun& run) {
  return run.early_end && run.early_end->reason > Kind::not_built && !run.done && run.last_case &&
         run.last_case->number >= 0;
}

std::string smallest_case(const protocol::Falsified& falsified, bool fully_shrunk = true) {
  if (falsified.values.empty()) return "";
  std::string values;
  for (const auto& value : falsified.values) values.append(trimmed(value)) += "\n";
  return (fully_shrunk ? "Smallest failing case:\n" : "Failing case:\n") +
         indented(shortened(trimmed(values), 1000), 2);
}

class SuiteTest {
 public:
  SuiteTest(RunningCheck& check, ListedTest& test)
      : check_(check), job_(check.job), test_(test), program_(program_of(test)) {
    const bool is_brief = check.keeps_hanging();
    const std::int64_t steps = job_.most_steps * (is_brief ? 1 : large_case_factor);
    const double seconds =
        (is_brief ? usual_case_cpu_seconds : large_case_cpu_seconds) * time_factor(job_.most_steps);
    request_ = {.seed = check.random.bits(),
                .most_steps = std::max(steps, times_the_reference * test.steps),
                .most_heap_bytes = job_.most_heap_bytes,
                .most_cpu_seconds = seconds + times_the_reference * test.seconds,
                .stop_at_leak = !test.leaks && test.steps < most_steps_to_repeat,
                .shrink = job_.explain};
  }

  void run() {
    TestRun run = run_test(program_, test_.full_name, request_, limits());
    if (job_.task == Job::Task::record) record(run);
    if (run.early_end && !run.done) throw with_replay(from_early_end(run));
    if (run.early_end) check_.leak = with_replay(from_early_end(run));
    if (run.falsified || !run.failed_assertions.empty()) throw with_replay(from_assertions(run));
    if (run.done->tests_run != 1) {
      throw Failure{.problem = text("The test program ran ", run.done->tests_run,
                                    " tests in place of this one.")};
    }
    if (run.done->skipped && test_.excluded.empty())
      throw Failure{.problem = "The test skipped itself, which earns nothing."};
  }

 private:
  const TestProgram& program_of(const ListedTest& test) const {
    for (const auto& program : job_.programs) {
      if (program.source == test.program) return program;
    }
    throw std::logic_error("no program was built from " + test.program);
  }

  Limits limits() const {
    Limits limits = suite_runner_limits;
    limits.cpu_seconds = 3 * request_.most_cpu_seconds + 0.5;
    limits.asleep_seconds = request_.most_cpu_seconds;
    limits.resident_bytes = runner_resident_bytes(job_.most_heap_bytes);
    return limits;
  }

  /// Many tests leak by themselves. No solution is charged for that.
  void record(TestRun& run) {
    if (!run.done) return;
    test_.kind = run.compared    ? CheckKind::statistic
                 : run.last_case ? CheckKind::property
                                 : CheckKind::example;
    test_.steps = run.done->steps;
    test_.seconds = std::floor(run.seconds);
    test_.leaks = run.early_end.has_value();
    if (run.done->skipped) test_.excluded = "it skips itself with the reference";
    run.early_end.reset();
  }

  Failure from_assertions(const TestRun& run) const {
    Failure failure;
    std::vector<std::string> lines;
    for (const auto& [file, line, summary] : run.failed_assertions) {
      const std::string path = fs::path(shortened(file, 200)).lexically_normal();
      const std::string place = file.empty() ? "" : text(path, ":", line, ": ");
      lines.push_back(place + shortened(trimmed(summary), 900));
      // An exception says nothing about the method, and so sets no cap.
      failure.by_check = failure.by_check || !file.empty();
    }
    failure.problem = joined(lines, "\n");
    if (run.falsified) {
      failure.problem = replaced(shortened(run.falsified->description, 900), "\n\n", "\n");
      failure.details = smallest_case(*run.falsified);
    } else {
      failure.printed = run.printed;
    }
    failure.problem = replaced(failure.problem, "exercises/" + job_.exercise + "/", "");
    failure.advice = advice_on_numbers(failure.problem);
    return failure;
  }

  Failure from_early_end(TestRun& run) const {
    const std::string earlier = from_assertions(run).problem;
    std::string smallest;
    if (job_.explain && !check_.keeps_hanging())
      try_to_explain([&] { smallest = shrink_early_end(run); });
    Job located = job_;
    located.solution = program_.runner;
    Failure failure =
        explain(*run.early_end, located, /*large_case=*/smallest.empty(), job_.explain);
    if (failure.status == Status::not_implemented || failure.status == Status::build_failed)
      return failure;
    failure.problem =
        (earlier.empty() ? "This test " : earlier + "\nThen this test ") + failure.problem + ".";
    if (job_.task == Job::Task::record && run.early_end->reason == Kind::starts_process)
      failure.problem += " No test may, so a death test cannot be graded.";
    failure.picture = smallest;
    failure.by_timer = failure.status == Status::timeout;
    return failure;
  }

  /// Shrinks a crash or a hang in a property. Returns the smallest case, and puts how that one
  /// ended into `first`.
  std::string shrink_early_end(TestRun& first) const {
    if (!ended_in_a_case(first) || first.falsified) return "";
    const bool hangs = is_hang(*first.early_end);
    // If the earlier cases used most of the steps, no single case hangs, and there is nothing to
    // shrink.
    if (hangs && first.last_case->steps_before > request_.most_steps / 2) return "";

    protocol::TestRequest request = request_;
    request.stop_at_leak = false;
    auto& [fatal, last_tried] = request.shrinking;
    fatal = {*first.last_case};
    last_tried = fatal.back().number;
    for (int budget = restarts_allowed;; --budget) {
      if (budget <= 0) last_tried = std::numeric_limits<std::int64_t>::max();
      TestRun run = run_test(program_, test_.full_name, request, limits());
      if (run.falsified) return smallest_case(*run.falsified, budget > 0);
      if (!ended_in_a_case(run) || run.last_case->number <= last_tried) return "";
      last_tried = run.last_case->number;
      if (run.early_end->reason == Kind::too_much_time) budget -= restarts_per_timer;
      // Shrinking runs with low limits, which slow code can reach too. So a timeout counts only if
      // the first failure was one.
      if (is_hang(*run.early_end) && !hangs) continue;
      fatal.push_back(*run.last_case);
      first.early_end = std::move(run.early_end);
    }
  }

  Failure with_replay(Failure failure) const {
    if (failure.status != Status::not_implemented && failure.status != Status::build_failed)
      failure.replay = "test " + test_.name + "\n" + framed(detail::encoded(request_));
    return failure;
  }

  RunningCheck& check_;
  const Job& job_;
  ListedTest& test_;
  const TestProgram& program_;
  protocol::TestRequest request_{};
};

}  // namespace

void run_suite_test(ListedTest& test) { SuiteTest(RunningCheck::current(), test).run(); }

}  // namespace assay::judge
