#include "judge/suite_test.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "assay/detail/codec.hpp"
#include "judge/advice.hpp"
#include "judge/early_end.hpp"
#include "judge/locate.hpp"
#include "judge/running_check.hpp"
#include "judge/test_run.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

using protocol::Kind;

using Purpose = protocol::TestRequest::Purpose;
using Event = protocol::Trace::Event;

/// Of those that exist only with the student's code.
constexpr std::size_t most_further_tests = 100;

/// Shrinking a crash needs a new process for each fatal case. One that runs into a timer counts
/// more.
constexpr int restarts_allowed = 80;
constexpr int restarts_per_timer = 8;

/// After so many timeouts, a solution waits less in the long tests too.
constexpr int hangs_of_most_calls = 10;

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

/// "Small/Primes.IsPrime" for "Small/Primes.IsPrime/4".
std::string family_of(const std::string& full_name) {
  return full_name.substr(0, full_name.find('/', full_name.find('.')));
}

class SuiteTest {
 public:
  SuiteTest(RunningCheck& check, ListedTest& test)
      : check_(check), job_(check.job), test_(test), program_(program_of(test)) {
    job_.solution = program_.runner;
    const int hangs = check.state.slowness.timer_failures;
    const std::int64_t steps = job_.most_steps * (check.keeps_hanging() ? 1 : large_case_factor);
    const double seconds = job_.time_factor * (hangs == 0  ? large_case_cpu_seconds
                                               : hangs < 3 ? usual_case_cpu_seconds
                                                           : 0.4);
    // The reference's time is recorded so coarsely that a short test needs its steps too.
    const double needed = std::max(times_the_reference * test.seconds,
                                   static_cast<double>(test.steps) / slow_steps_per_second);
    request_ = {.seed = check.random().bits(),
                .most_steps = std::max(steps, times_the_reference * test.steps),
                .most_heap_bytes = job_.most_heap_bytes,
                .most_cpu_seconds = seconds + (hangs < hangs_of_most_calls ? needed : needed / 4),
                .shrink = job_.explain};
  }

  /// Returns the tests that the program has.
  std::vector<protocol::RegisteredTest> run() {
    TestRun run = run_test(program_, test_.full_name, request_, limits());
    if (job_.task == Job::Task::record) record(run);
    auto failure = failure_in(run);
    if (!failure && run.done->lost_blocks > 0 && !test_.leaks && !check_.leak)
      check_.leak = with_replay(leak_in(run));
    if (!failure) return run.done->tests;
    if (!run.parameter.empty()) failure->problem += "\nwhere GetParam() = " + run.parameter;
    if (job_.explain && shows_fault(failure->status))
      try_to_explain([&] { add_cause(*failure, run); });
    throw with_replay(*failure);
  }

 private:
  const TestProgram& program_of(const ListedTest& test) const {
    for (const auto& program : check_.job.programs) {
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

  /// No solution is charged for what a test does by itself, such as a leak, or a `main` that fails
  /// unless all tests have run.
  void record(const TestRun& run) {
    if (!run.done) return;
    test_.kind = run.compared    ? CheckKind::statistic
                 : run.last_case ? CheckKind::property
                                 : CheckKind::example;
    test_.steps = run.done->steps;
    test_.seconds = std::floor(20 * run.seconds) / 20;
    test_.leaks = run.done->lost_blocks > 0;
    test_.ends_badly = run.bad_end || !run.late_assertions.empty();
    if (run.done->skipped) test_.excluded = "it skips itself with the reference";
  }

  std::optional<Failure> failure_in(TestRun& run) const {
    if (run.early_end) return from_early_end(run);
    if (run.falsified || !run.failed_assertions.empty())
      return from_assertions(run, run.failed_assertions);
    if (run.done->tests_run == 0 && !program_.first_cut.empty())
      return Failure{.status = Status::build_failed, .problem = program_.first_cut};
    if (run.done->tests_run == 0)
      return Failure{.problem = "With your code, the test program does not have this test."};
    if (run.done->tests_run > 1)
      return Failure{.problem =
                         "The test program ran other tests too. Does it set its own filter?"};
    if (run.done->skipped && test_.excluded.empty())
      return Failure{.problem = "The test skipped itself, which earns nothing."};
    if (test_.ends_badly) return std::nullopt;
    if (!run.late_assertions.empty()) return from_assertions(run, run.late_assertions);
    return run.bad_end ? std::optional(from_bad_end(*run.bad_end)) : std::nullopt;
  }

  Failure from_bad_end(const EarlyEnd& end) const {
    Failure failure = explain(end, job_, /*large_case=*/true, job_.explain);
    if (!shows_fault(failure.status)) return failure;
    if (!end.reason && end.ending.broken == Limit::none && end.ending.status <= 128) {
      failure.status = Status::failed;
      failure.problem = text("ends with status ", end.ending.status);
    }
    failure.problem = "After this test, its program " + failure.problem + ".";
    return failure;
  }

  Failure leak_in(const TestRun& run) const {
    Failure leak{.problem = text("This test leaks memory: ", run.done->lost_blocks,
                                 " block(s) never freed."),
                 .advice = advice::leak};
    if (job_.explain)
      try_to_explain([&] { add_event(leak, "Allocated at", run.events, Event::allocation, job_); });
    return leak;
  }

  /// Finds what the failure itself does not show, by running the program again in other ways.
  void add_cause(Failure& failure, const TestRun& run) const {
    add_event(failure, "Thrown at", run.events, Event::exception, job_);
    protocol::TestRequest request = request_;
    if (run.early_end && run.early_end->ending.broken == Limit::asleep && !check_.keeps_hanging()) {
      request.purpose = Purpose::find_waits;
      request.seconds_to_wait = 1 + 2 * static_cast<unsigned>(test_.seconds);
      return add_waits(failure, run_test(program_, test_.full_name, request, limits()).events,
                       job_);
    }
    if (failure.status == Status::timeout) return;
    if (job_.task == Job::Task::record && passes_in_order()) {
      failure.problem +=
          "\nIt passes when all tests of its file run in order, so it depends on an earlier one. "
          "Here each test runs alone.";
    }
    // This option is for explaining only, since such a use may be harmless.
    TestProgram watchful = program_;
    add_sanitizer_option(watchful.runner, "check_initialization_order=1");
    request.purpose = Purpose::list;
    const auto end = run_test(watchful, test_.full_name, request, limits()).early_end;
    if (!end || end->reason != Kind::memory_error || !end->payload.starts_with("initialization-"))
      return;
    const Failure cause = explain(*end, job_, /*large_case=*/false, /*locate=*/true);
    if (run.early_end) {
      failure = cause;
      failure.problem = "Before the first test, the program " + cause.problem + ".";
    } else {
      failure.advice = "The program " + cause.problem + ".\n" + cause.details + "\n" + cause.advice;
    }
  }

  bool passes_in_order() const {
    const auto done = run_test(program_, "", request_, limits()).done;
    return done && std::any_of(done->tests.begin(), done->tests.end(), [&](const auto& test) {
             return test.passed && test.full_name == test_.full_name;
           });
  }

  Failure from_assertions(const TestRun& run,
                          const std::vector<protocol::FailedAssertion>& assertions) const {
    Failure failure;
    std::vector<std::string> lines;
    for (const auto& [file, line, summary] : assertions) {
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
    const std::string earlier = from_assertions(run, run.failed_assertions).problem;
    std::string smallest;
    if (job_.explain && !check_.keeps_hanging())
      try_to_explain([&] { smallest = shrink_early_end(run); });
    Failure failure = explain(*run.early_end, job_, /*large_case=*/smallest.empty(), job_.explain);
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
  Job job_;  ///< with this test's program as its solution
  ListedTest& test_;
  const TestProgram& program_;
  protocol::TestRequest request_{};
};

/// The listed test that answers for one that only this solution's program has: the last of its
/// family, as when the solution supplies parameters, or else the program's last.
const ListedTest* host_of(const std::string& full_name, const std::string& program,
                          const TestList& all) {
  const ListedTest* last = nullptr;
  const ListedTest* relative = nullptr;
  for (const auto& test : all) {
    if (test.program != program || !test.excluded.empty()) continue;
    last = &test;
    if (family_of(test.full_name) == family_of(full_name)) relative = &test;
  }
  return relative != nullptr ? relative : last;
}

}  // namespace

void run_suite_test(ListedTest& test, const TestList& all) {
  RunningCheck& check = RunningCheck::current();
  std::set<std::string> listed;
  for (const auto& other : all) {
    if (other.program == test.program) listed.insert(other.full_name);
  }
  std::vector<std::string> not_run;
  std::size_t further_tests = 0;
  for (const auto& [full_name, file, passed] : SuiteTest(check, test).run()) {
    if (listed.contains(full_name) || host_of(full_name, test.program, all) != &test) continue;
    const bool is_courses = contains(fs::path(file).lexically_normal().string(), "/tests/");
    if (!is_courses || contains(full_name, "DISABLED_") || ++further_tests > most_further_tests) {
      not_run.push_back(shortened(full_name, 100));
      continue;
    }
    ListedTest further = test;
    further.full_name = full_name;
    try {
      SuiteTest(check, further).run();
    } catch (Failure& failure) {
      failure.problem = text("With your code there is also the test ", shortened(full_name, 100),
                             ", and it fails.\n", failure.problem);
      failure.replay.clear();
      throw;
    }
  }
  if (!not_run.empty() && !test.hidden())
    check.note =
        "These tests come with your code, and are not run: " + joined(first_few(not_run), ", ");
}

std::vector<std::vector<std::string>> test_names_in(const Job& job) {
  std::vector<std::vector<std::string>> names;
  for (const auto& program : job.programs) {
    const protocol::TestRequest request{0, 0, 0, 0, false, {}, Purpose::list};
    const TestRun run = run_test(program, "", request, reference_runner_limits);
    if (!run.done) {
      throw InputError(text(program.source,
                            ": with the reference, this ends before RUN_ALL_TESTS.\n",
                            shortened(run.early_end->ending.output, 1000)));
    }
    if (run.done->tests.empty())
      throw InputError(program.source + ": none of its tests is instantiated");
    names.emplace_back();
    for (const auto& test : run.done->tests) names.back().push_back(test.full_name);
  }
  return names;
}

}  // namespace assay::judge
