#include "judge/verdict.hpp"

#include <algorithm>

#include "judge/advice.hpp"
#include "results/figures.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

bool is_within_bounds(const CheckResult& result) {
  const auto& rows = result.measurements;
  return std::all_of(rows.begin(), rows.end(), [](auto& row) { return row.passed; });
}

Failure from_measurements(const RunningCheck& check) {
  std::string message = table_of(check.result.measurements);
  if (!check.causes.empty()) message += "\n" + check.causes.front();
  return {.problem = message, .by_check = true, .by_cost = true};
}

std::optional<Failure> run_body(const DeclaredCheck& entry, RunningCheck& check) {
  try {
    entry.body();
    check.assertions.require_none_failed();
  } catch (Failure& failure) {
    check.cases.add_recent_story(failure);
    // A cost that is out of bounds already explains why a larger case did not end.
    if (failure.status == Status::timeout && !failure.by_timer && !is_within_bounds(check.result))
      return from_measurements(check);
    return failure;
  } catch (const detail::Garbled&) {
    return Failure{.status = Status::crashed,
                   .problem = "The solution wrote into the harness's channel or over its memory."};
  }
  if (is_within_bounds(check.result)) return std::nullopt;
  return from_measurements(check);
}

/// A check's own hint is for the wrong answer or cost that it looks for, and not for a crash.
std::string hint_for(const Failure& failure, const DeclaredCheck& entry, const Job& job) {
  const std::string& own = entry.check.hint;
  // A suite's hidden test gets only its own hint, since other advice may quote what the test did.
  if (entry.hidden() && !job.test_list_file.empty())
    return failure.status == Status::failed ? own : "";
  if (failure.by_cost) {
    const std::string printing = advice_on_printing(job.sources, failure.file, failure.line);
    if (printing.empty() || own.empty()) return printing + own;
    return printing.starts_with(text(failure.file, ":", failure.line, " ")) ? printing
                                                                            : own + "\n" + printing;
  }
  if (entry.is_on_leaks() && failure.status == Status::failed && !own.empty()) return own;
  const bool is_too_slow = failure.status == Status::timeout && entry.counts_work();
  if (is_too_slow && !own.empty()) return own;
  return failure.advice.empty() && failure.status == Status::failed && failure.recurred
             ? own
             : failure.advice;
}

}  // namespace

void decide(const DeclaredCheck& entry, const Job& job, JobState& state, CheckResult& result) {
  std::optional<Failure> failure;
  try {
    RunningCheck check(job, state, result, entry.has_large_cases());
    check.may_cap = entry.check.cap < 1;
    failure = run_body(entry, check);
  } catch (const std::exception& fault) {
    state.solution.discard();
    result.status = Status::grader_error;
    result.message = printable(text("The grader failed, not the solution: ", fault.what()));
    return;
  }
  result.status = failure ? failure->status : Status::passed;
  result.message = failure ? failure->message() : "";
  if (!failure) return;
  state.solution.discard();  // whatever it left behind must not cost the next check
  if (result.found_fault()) {
    result.hint = printable(hint_for(*failure, entry, job));
    const std::string& first =
        state.first_to_show.emplace(failure->identity(), result.name).first->second;
    if (first != result.name) result.same_as = first;
  }
  result.file = printable(failure->file);
  result.line = failure->line;
  if (failure->by_check || !is_within_bounds(result)) result.cap = entry.check.cap;
  if (failure->at_clean_up && state.leaks.charged_once) state.leaks.policy = Leaks::Policy::ignore;
  if (failure->by_timer) ++state.timer_failures;
  if (failure->status == Status::timeout) ++state.timeouts;
  if (!job.replay_file.empty() && !failure->replay.empty() && !fs::exists(job.replay_file)) {
    write_file(job.replay_file, failure->replay);
  }
  const fs::path saved_test = saved_test_beside(job.replay_file);
  if (!failure->test_body.empty() && !fs::exists(saved_test))
    write_file(saved_test, result.name + "\n" + failure->test_body);
}

}  // namespace assay::judge
