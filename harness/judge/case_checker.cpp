#include "judge/case_checker.hpp"

#include <algorithm>

#include "judge/advice.hpp"
#include "judge/early_end.hpp"
#include "judge/locate.hpp"
#include "judge/saved_test.hpp"
#include "judge/story.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

using detail::Step;

void check_answer(const Step& step, const protocol::Answer& answer) {
  const auto reject = [&](const std::string& expected, const std::string& remark = "") {
    throw Failure{.problem =
                      text("expected ", expected, ", got ", outcome_of(step, answer), remark)};
  };
  const auto& thrown = answer.exception;
  if (!step.exception.empty()) {
    if (std::count(thrown.begin(), thrown.end(), step.exception) == 0) reject(step.exception);
  } else if (!thrown.empty()) {
    reject(step.result ? outcome_of(step, {.result = *step.result}) : "no exception",
           " (" + show(shortened(answer.what, 120)) + ")");
  } else if (step.result && *step.result != answer.result &&
             !(step.agree && step.agree(*step.result, answer.result))) {
    reject(outcome_of(step, {.result = *step.result}));
  } else {
    for (const auto& rule : step.result_rules) rule(answer.result);
  }
}

bool holds_without_allocations(const std::function<void(const Counts&)>& rule, Counts cost) {
  cost.allocations = cost.heap_bytes = 0;
  try {
    rule(cost);
    return true;
  } catch (const Failure&) {
    return false;
  }
}

void check_call(const Step& step, const protocol::Answer& answer) {
  if (!step.any_answer) check_answer(step, answer);
  if (!answer.exception.empty()) return;
  for (const auto& rule : step.cost_rules) {
    try {
      rule(answer.cost);
    } catch (Failure& failure) {
      failure.by_cost = true;
      failure.by_allocation =
          answer.cost.allocations > 0 && holds_without_allocations(rule, answer.cost);
      throw;
    }
  }
}

/// A quiet call may only look at the instruments. Then it runs no code for a debugger to stop in.
std::size_t call_to_debug(const Transcript& transcript, std::size_t failing) {
  const auto& [steps, answers] = transcript;
  if (failing >= steps.size()) return 0;
  const auto only_looks = [&steps = steps, &answers = answers](std::size_t call) {
    // A call that throws has no counts.
    return call < answers.size() && steps[call].quiet && answers[call].cost.steps == 0 &&
           answers[call].exception.empty();
  };
  while (failing > 0 && only_looks(failing)) --failing;
  return failing;
}

bool same_outcome(const protocol::Answer& first, const protocol::Answer& second) {
  return first.result == second.result && first.exception == second.exception;
}

}  // namespace

CaseChecker::CaseChecker(const Job& job, RunnerProcess& solution, RunnerProcess& reference,
                         Leaks& leaks, const CaseLimits& limits)
    : job_(job), limits_(limits), solution_(solution), reference_(reference), leaks_(leaks) {
  solution_.restart_totals();
}

void CaseChecker::begin(Mode mode) {
  mode_ = mode;
  recent_.clear();
  if (mode == Mode::reporting) solution_.discard();
}

std::string CaseChecker::run_case(std::vector<Step> steps) {
  keep_within_totals();
  Observation seen = solution_.perform(request_for(steps, mode_ == Mode::reporting), limits());
  CaseRun run{std::move(steps), std::move(seen)};
  const bool leak_is_deferred = defer_leak(run.seen);
  const auto& answers = run.seen.answers;
  for (std::size_t call = 0; call < answers.size(); ++call) {
    try {
      check_call(run.steps[call], answers[call]);
    } catch (const Failure& wrong_answer) {
      if (!wrong_answer.story.empty()) throw;
      throw report(std::move(run), wrong_answer, call);
    }
  }
  if (const std::size_t call = answers.size(); run.seen.early_end) {
    throw report(std::move(run), std::nullopt, call);
  }
  if (leak_is_deferred && notes_leaks()) note_leak(run);
  count_work(run);
  // Leaks that were excused stay in the process. Start a new one before they add up to the limit on
  // memory.
  if (run.seen.done.heap_bytes > job_.most_heap_bytes / 2) solution_.discard();

  std::string result = answers.empty() ? "" : answers.back().result;
  recent_.push_back(std::move(run));
  if (recent_.size() > (mode_ == Mode::direct ? 1 : 3)) recent_.pop_front();
  return result;
}

bool CaseChecker::passes(std::vector<Step> steps) {
  const Mode mode = mode_;
  begin(Mode::shrinking);
  bool passed = true;
  try {
    run_case(std::move(steps));
  } catch (const Failure&) {
    solution_.discard();
    passed = false;
  }
  mode_ = mode;
  recent_.clear();
  return passed;
}

std::vector<protocol::Answer> CaseChecker::ask_reference(const std::vector<Step>& steps) {
  auto request = request_for(steps, false);
  request.most_steps = job_.most_steps * large_case_factor;
  request.most_cpu_seconds = 0;
  request.stop_at_leak = false;
  request.destroy_at_end = true;
  Observation seen = reference_.perform(request, reference_runner_limits);
  if (seen.early_end)
    throw GraderFault("the reference " +
                      explain(*seen.early_end, job_, limits_.has_large_cases(), false).problem);
  return std::move(seen.answers);
}

void CaseChecker::add_recent_story(Failure& failure) const {
  if (!failure.story.empty() || !failure.by_check || recent_.empty()) return;
  const CaseRun& last = recent_.back();
  const std::size_t calls = last.steps.size();
  failure = failure_of(last, failure, calls == 1 ? 0 : calls, false);
  for (auto earlier = recent_.rbegin() + 1; earlier != recent_.rend(); ++earlier) {
    std::string story = story_of(earlier->transcript(), earlier->steps.size(), "");
    // It was a case of its own, so its variables must not meet the next one's.
    if (!names_declared_in(story).empty()) story = "{\n" + indented(story, 2) + "\n}";
    failure.story.insert(0, story + "\n");
  }
}

protocol::Request CaseChecker::request_for(const std::vector<Step>& steps, bool detailed) const {
  protocol::Request request{{},
                            limits_.steps(),
                            job_.most_heap_bytes,
                            limits_.cpu_seconds(is_brief()),
                            !detailed,
                            detailed,
                            leaks_.policy == Leaks::Policy::fail || (notes_leaks() && !detailed),
                            leaks_.policy != Leaks::Policy::ignore || !leaks_.destructor_crashes};
  if (mode_ == Mode::shrinking) {
    request.most_steps = std::min(request.most_steps, 200'000 + 10 * work_.in_largest_case);
  }
  request.calls.reserve(steps.size());
  for (const auto& step : steps) request.calls.push_back({step.story, step.arguments});
  return request;
}

Limits CaseChecker::limits() const {
  Limits limits = limits_.of_process(is_brief());
  if (small_stack_) limits.stack_bytes /= 16;
  return limits;
}

Failure CaseChecker::failure_of(const CaseRun& run, std::optional<Failure> wrong_answer,
                                std::size_t call, bool locate) const {
  const auto& [steps, seen] = run;
  Failure failure = wrong_answer
                        ? std::move(*wrong_answer)
                        : explain(*seen.early_end, job_, limits_.has_large_cases(), locate);
  if (failure.status == Status::not_implemented || failure.status == Status::build_failed)
    return failure;
  if (!wrong_answer && seen.early_end->before_main) return failure;
  if (!seen.early_end) failure.printed = seen.printed;
  if (!seen.pictures.empty()) {
    const auto* when =
        wrong_answer || call >= steps.size() ? "" : "   (before the call that failed)";
    const auto& picture = seen.pictures[std::min(call, seen.pictures.size() - 1)];
    if (!picture.empty()) failure.picture = picture + when;
  }
  // Answers are buffered unless the case runs in detail, so after a crash the failing call is
  // unknown.
  const bool knows_call = wrong_answer || locate || steps.size() == 1;
  const std::size_t failing = knows_call ? call : steps.size();
  const bool at_clean_up = !wrong_answer && locate && call == steps.size();
  failure.story = story_of(run.transcript(), failing,
                           (at_clean_up ? "when all is destroyed: " : "") + failure.problem);
  failure.calls = std::count_if(steps.begin(), steps.end(), [](auto& step) { return !step.quiet; });
  if (!job_.replay_file.empty() && mode_ != Mode::shrinking)
    failure.test_body = test_body_of(run.transcript(), failing, failure);
  const std::size_t to_debug = at_clean_up ? failing : call_to_debug(run.transcript(), failing);
  failure.replay = std::to_string(to_debug) + "\n" + framed(request_for(steps, false));
  return failure;
}

Failure CaseChecker::report(CaseRun run, const std::optional<Failure>& wrong_answer,
                            std::size_t call) {
  Failure first = failure_of(run, wrong_answer, call, mode_ == Mode::reporting);
  if (mode_ == Mode::reporting) {
    try_to_explain([&] { first = with_cause(first, run, call); });
  } else if (mode_ == Mode::direct && explains(first)) {
    try_to_explain([&] { first = in_detail(first, std::move(run), wrong_answer, call); });
  }
  return first;
}

/// Repeats a failing case in a fresh process.
Failure CaseChecker::in_detail(Failure first, CaseRun run,
                               const std::optional<Failure>& wrong_answer, std::size_t call) {
  lower_limits_after(first);
  solution_.discard();
  Observation again = solution_.perform(request_for(run.steps, true), limits());
  first.recurred = wrong_answer ? call < again.answers.size() &&
                                      same_outcome(again.answers[call], run.seen.answers[call])
                                : again.early_end.has_value();
  if (!first.recurred) return first;
  run.seen = std::move(again);
  if (!wrong_answer) call = run.seen.answers.size();
  Failure detailed = failure_of(run, wrong_answer, call, true);
  return detailed.status == first.status ? with_cause(detailed, run, call) : first;
}

/// Runs a failing case again in other ways, to find an allocation's line or an uninitialized
/// member.
Failure CaseChecker::with_cause(Failure failure, const CaseRun& run, std::size_t call) {
  if (failure.story.empty() || failure.by_timer) return failure;
  if (!run.seen.early_end) add_refused_file(failure, run.seen.events, job_);
  if (call < run.seen.answers.size() && !run.seen.pictures.empty()) {
    if (std::string picture = closer_look(run, call); !picture.empty()) failure.picture = picture;
  }
  const bool is_quick_to_repeat = !failure.overflowed_stack &&
                                  !(limits_.has_large_cases() && failure.status == Status::timeout);
  if (failure.by_allocation) {
    protocol::Request request = request_for(run.steps, false);
    request.traced_call = static_cast<std::int64_t>(call);
    solution_.discard();
    add_event(failure, "Allocated at", solution_.perform(request, limits()).events,
              protocol::Trace::Event::allocation, job_);
  } else if (is_quick_to_repeat && !failure.by_cost && depends_on_fresh_memory(run, call)) {
    failure.advice = advice::uninitialized_member;
  } else if (failure.advice.empty()) {
    failure.advice = advice_on_numbers(failure.problem);
  }
  // The huge number may then be the case's own, with no subtraction to blame.
  if (failure.advice == advice::wrapped && passes_huge_number(failure.story))
    failure.advice = failure.status == Status::crashed ? advice::index : "";
  return failure;
}

std::string CaseChecker::closer_look(const CaseRun& run, std::size_t call) const {
  protocol::Request request = request_for(run.steps, false);
  request.calls.resize(call + 1);
  request.looks_closer = true;
  const auto pictures = RunnerProcess(job_.solution).perform(request, limits()).pictures;
  return pictures.empty() ? "" : pictures[0];
}

/// Whether the case goes otherwise if new heap memory holds zeros, and only then.
bool CaseChecker::depends_on_fresh_memory(const CaseRun& run, std::size_t call) const {
  const auto goes_alike = [&](const RunnerSetup& setup) {
    const Observation seen = RunnerProcess(setup).perform(request_for(run.steps, true), limits());
    if (call < run.seen.answers.size())
      return call < seen.answers.size() && same_outcome(seen.answers[call], run.seen.answers[call]);
    return seen.early_end && seen.answers.size() == call;
  };
  RunnerSetup zeroed = job_.solution;
  add_sanitizer_option(zeroed, "malloc_fill_byte=0");
  return !goes_alike(zeroed) && goes_alike(job_.solution);
}

/// Cases that run only to shrink or report a failure must not find leaks, or explaining would
/// change the score.
bool CaseChecker::notes_leaks() const {
  return leaks_.policy == Leaks::Policy::note &&
         (mode_ == Mode::direct || mode_ == Mode::searching);
}

/// Removes a leak or a destructor's crash from `seen`, unless that is what is being explained.
/// Returns whether it did.
bool CaseChecker::defer_leak(Observation& seen) {
  if (!seen.early_end || !seen.early_end->at_clean_up || leaks_.policy == Leaks::Policy::fail)
    return false;
  if (seen.early_end->reason != protocol::Kind::leak) leaks_.destructor_crashes = true;
  seen.early_end.reset();
  return true;
}

/// Keeps the leaking case for `explain_leak`. The rules on its answers are dropped, since they
/// refer to the running check's variables. Each call must still throw as it did, so that shrinking
/// cannot turn it into a call that is not allowed.
void CaseChecker::note_leak(const CaseRun& run) {
  for (std::size_t call = 0; call < run.steps.size(); ++call) {
    const Step& step = run.steps[call];
    const auto& thrown = run.seen.answers[call].exception;
    leaks_.noted_case.push_back({.story = step.story,
                                 .arguments = step.arguments,
                                 .show_arguments = step.show_arguments,
                                 .show_result = step.show_result,
                                 .exception = thrown.empty() ? "" : thrown[0],
                                 .quiet = step.quiet});
  }
  leaks_.policy = Leaks::Policy::ignore;
}

void CaseChecker::count_work(const CaseRun& run) {
  if (mode_ == Mode::shrinking || mode_ == Mode::reporting) return;
  const std::int64_t steps =
      std::clamp<std::int64_t>(run.seen.done.steps, 0, job_.most_steps * large_case_factor);
  work_.in_all += steps;
  if (steps <= work_.in_largest_case) return;
  work_.in_largest_case = steps;
  largest_case_ = run.steps;
}

std::optional<Work> CaseChecker::work() const {
  const Times used = solution_.totals();
  const double explained = 0.5 + static_cast<double>(work_.in_all) / slow_steps_per_second;
  if (used.cpu_seconds > explained || used.asleep_seconds > 0.3) return std::nullopt;
  return work_;
}

/// Each case may stay within its own limits, and their sum still take an hour. The largest is then
/// stopped halfway, which most likely is where the work is done.
void CaseChecker::keep_within_totals() {
  if (mode_ == Mode::shrinking || mode_ == Mode::reporting) return;
  const Times used = solution_.totals();
  const Times allowed = limits_.total_times();
  const bool by_timer =
      used.cpu_seconds > allowed.cpu_seconds || used.asleep_seconds > allowed.asleep_seconds;
  if (!by_timer && work_.in_all <= limits_.total_steps()) return;
  Failure failure{
      .status = Status::timeout,
      .problem = "Far too much work: every case ended, but together they took far too long.",
      .advice = advice::too_much_work,
      .by_total = true};
  if (by_timer || !job_.explain || !limits_.charges_for_work()) throw failure;
  try_to_explain([&] {
    protocol::Request request = request_for(largest_case_, true);
    request.most_steps = work_.in_largest_case / 2;
    const CaseRun run{largest_case_, solution_.perform(request, limits())};
    Failure stopped = explain(run.seen.early_end.value(), job_, true, true);
    stopped.problem = "does far too much work, and was stopped halfway";
    stopped.advice = failure.advice;
    stopped.by_total = true;
    stopped.heading = "Every case ended, but together they took far too long. The costliest:";
    failure = failure_of(run, stopped, run.seen.answers.size(), true);
  });
  throw failure;
}

}  // namespace assay::judge
