#include "judge/verdict.hpp"

#include <algorithm>
#include <utility>

#include "judge/advice.hpp"
#include "results/figures.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

bool is_within_bounds(const RunningCheck& check) {
  const auto& rows = check.measurements;
  return std::all_of(rows.begin(), rows.end(), [](auto& row) { return row.passed; });
}

Failure from_measurements(const RunningCheck& check) {
  std::string message = table_of(check.measurements);
  if (!check.causes.empty()) message += "\n" + check.causes.front();
  return {.problem = message, .by_check = true, .by_cost = true};
}

std::optional<Failure> run_body(RunningCheck& check) {
  try {
    check.entry.body();
    check.assertions.require_none_failed();
  } catch (Failure& failure) {
    check.cases.add_recent_story(failure);
    // A cost that is out of bounds already explains why a larger case did not end.
    if (failure.status == Status::timeout && !failure.by_timer && !is_within_bounds(check))
      return from_measurements(check);
    if (!failure.by_total || !std::exchange(check.state.slowness.has_paid_for_work, true))
      return failure;
    check.note =
        "'" + check.entry.check.name + "' ended early, since the solution does so much work.";
    return std::nullopt;
  } catch (const detail::Garbled&) {
    return Failure{.status = Status::crashed,
                   .problem = "The solution wrote into the harness's channel or over its memory."};
  }
  if (is_within_bounds(check)) return std::nullopt;
  return from_measurements(check);
}

/// A check's own hint is for the wrong answer or cost that it looks for, and not for a crash.
std::string hint_for(const Failure& failure, const DeclaredCheck& entry, const Job& job) {
  const std::string& own = entry.check.hint;
  // A suite's hidden test gets only its own hint, since other advice may quote what the test did.
  if (entry.hidden() && entry.in_suite) return failure.status == Status::failed ? own : "";
  if (failure.by_cost) {
    const std::string printing = advice_on_printing(job.sources, failure.file, failure.line);
    if (printing.empty() || own.empty()) return printing + own;
    return printing.starts_with(text(failure.file, ":", failure.line, " ")) ? printing
                                                                            : own + "\n" + printing;
  }
  const bool is_too_slow =
      failure.status == Status::timeout && !failure.by_total && entry.counts_work();
  if (is_too_slow && !own.empty()) return own;
  return failure.advice.empty() && failure.status == Status::failed && failure.recurred
             ? own
             : failure.advice;
}

Verdict verdict_of(const Failure& failure, const std::string& hint) {
  Verdict verdict{failure.status, failure.message(), printable(failure.file), failure.line};
  if (!shows_fault(failure.status)) return verdict;
  verdict.hint = printable(hint);
  verdict.identity = failure.identity();
  return verdict;
}

void keep_case(FailingCase& kept, const std::string& check, const Failure& failure) {
  if (kept.replay.empty()) kept.replay = failure.replay;
  if (kept.test.empty() && !failure.test_body.empty()) kept.test = check + "\n" + failure.test_body;
}

Verdict verdict_on_leak(const Failure& leak, const RunningCheck& check) {
  JobState& state = check.state;
  const bool has_payer = state.on_leaks && !check.entry.in_suite;
  const Check& named = has_payer ? *state.on_leaks : check.entry.check;
  // A destructor that crashes also does so within later cases' calls, where it is harder to see.
  keep_case(leak.status == Status::crashed ? state.first_failure : state.first_leak, named.name,
            leak);
  // After a visible leak the check on leaks is lost, and no further one can matter.
  if (has_payer && !check.entry.hidden()) state.leaks_are_settled = true;
  const bool has_hint = has_payer && leak.status == Status::failed && !named.hint.empty();
  return verdict_of(leak, has_hint ? named.hint : hint_for(leak, check.entry, check.job));
}

Outcome outcome_of_one_run(const DeclaredCheck& entry, const Job& job, JobState& state) {
  if (!state.leaks_are_settled) state.leaks = {};
  RunningCheck check(entry, job, state);
  const auto failure = run_body(check);
  Outcome outcome{entry.check.name, {Status::passed}};
  outcome.measurements = check.measurements;
  outcome.note = printable(check.note);
  outcome.by_chance = check.uses_chance;
  outcome.work = check.cases.work();
  if (failure) {
    state.solution.discard();  // whatever it left behind must not cost the next check
    outcome.verdict = verdict_of(*failure, hint_for(*failure, entry, job));
    outcome.shows_wrong_method = failure->by_check || !is_within_bounds(check);
    keep_case(state.first_failure, entry.check.name, *failure);
    if (failure->by_timer) ++state.slowness.timer_failures;
    if (failure->status == Status::timeout && !failure->by_total) ++state.slowness.timeouts;
  }
  if (!state.leaks.noted_case.empty()) check.leak = explain_leak(check.cases, state.leaks, job);
  if (check.leak) outcome.leak = verdict_on_leak(*check.leak, check);
  return outcome;
}

}  // namespace

Outcome decide(const DeclaredCheck& entry, const Job& job, JobState& state) {
  const int comparisons_before = state.comparisons;
  for (bool may_repeat = true;; may_repeat = false) {
    try {
      return outcome_of_one_run(entry, job, state);
    } catch (const std::exception& fault) {
      state.solution.discard();
      state.comparisons = comparisons_before;
      if (may_repeat && dynamic_cast<const Interrupted*>(&fault) != nullptr) continue;
      const std::string message = text("The grader failed, not the solution: ", fault.what());
      return {entry.check.name, {Status::grader_error, printable(message)}};
    }
  }
}

void save_failing_case(const Job& job, const JobState& state) {
  if (job.replay_file.empty()) return;
  const FailingCase& first = state.first_failure;
  const std::string& replay = first.replay.empty() ? state.first_leak.replay : first.replay;
  const std::string& test = first.test.empty() ? state.first_leak.test : first.test;
  if (!replay.empty()) write_file(job.replay_file, replay);
  if (!test.empty()) write_file(saved_test_beside(job.replay_file), test);
}

}  // namespace assay::judge
