#include "judge/stage.hpp"

#include <algorithm>

#include "judge/advice.hpp"
#include "judge/autopsy.hpp"
#include "judge/locate.hpp"
#include "judge/saved_test.hpp"
#include "judge/story.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

using detail::Step;

void hold_answer_against(const Step& step, const protocol::Answer& answer) {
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
  } else if (step.result && *step.result != answer.result) {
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

void hold_against(const Step& step, const protocol::Answer& answer) {
  if (!step.any_answer) hold_answer_against(step, answer);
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
  while (failing > 0 && failing < answers.size() && steps[failing].quiet &&
         answers[failing].cost.steps == 0)
    --failing;
  return failing;
}

bool same_outcome(const protocol::Answer& first, const protocol::Answer& second) {
  return first.result == second.result && first.exception == second.exception;
}

}  // namespace

Stage::Stage(const Job& job, Runner& solution, Runner& reference, Leaks& leaks, bool bulk,
             bool impatient)
    : job_(job),
      bulk_(bulk),
      impatient_(impatient),
      solution_(solution),
      reference_(reference),
      leaks_(leaks) {
  solution_.restart_totals();
}

void Stage::begin(Mode mode) {
  mode_ = mode;
  recent_.clear();
  if (mode == Mode::reporting) solution_.retire();
}

std::string Stage::play(std::vector<Step> steps) {
  Observation seen = solution_.perform(request_for(steps, mode_ == Mode::reporting), limits());
  Episode episode{std::move(steps), std::move(seen)};
  const bool leak_is_deferred = defer_leak(episode.seen);
  const auto& answers = episode.seen.answers;
  for (std::size_t call = 0; call < answers.size(); ++call) {
    try {
      hold_against(episode.steps[call], answers[call]);
    } catch (const Failure& wrong_answer) {
      if (!wrong_answer.story.empty()) throw;
      throw report(std::move(episode), wrong_answer, call);
    }
  }
  if (const std::size_t call = answers.size(); episode.seen.death) {
    throw report(std::move(episode), std::nullopt, call);
  }
  if (leak_is_deferred && notes_leaks()) note_leak(episode);
  keep_within_totals(episode.seen);
  // Leaks that no check is failed for must not add up to the limit on memory.
  if (episode.seen.done.heap_bytes > job_.most_heap_bytes / 2) solution_.retire();

  std::string result = answers.empty() ? "" : answers.back().result;
  recent_.push_back(std::move(episode));
  if (recent_.size() > (mode_ == Mode::direct ? 1 : 3)) recent_.pop_front();
  return result;
}

std::vector<protocol::Answer> Stage::ask_reference(const std::vector<Step>& steps) {
  auto request = request_for(steps, false);
  request.most_steps = job_.most_steps * large_case_factor;
  request.most_cpu_seconds = 0;
  request.stop_at_leak = false;
  request.destroy_at_end = true;
  Observation seen = reference_.perform(request, reference_runner_limits);
  if (seen.death)
    throw GraderFault("the reference " + explain(*seen.death, job_, bulk_, false).problem);
  return std::move(seen.answers);
}

void Stage::add_recent_story(Failure& failure) const {
  if (!failure.story.empty() || !failure.by_check || recent_.empty()) return;
  const Episode& last = recent_.back();
  const std::size_t calls = last.steps.size();
  failure = failure_of(last, failure, calls == 1 ? 0 : calls, false);
  for (auto earlier = recent_.rbegin() + 1; earlier != recent_.rend(); ++earlier) {
    std::string story = story_of(earlier->transcript(), earlier->steps.size(), "");
    // It was a case of its own, so its variables must not meet the next one's.
    if (!names_declared_in(story).empty()) story = "{\n" + indented(story, 2) + "\n}";
    failure.story.insert(0, story + "\n");
  }
}

protocol::Request Stage::request_for(const std::vector<Step>& steps, bool detailed) const {
  protocol::Request request{{},
                            job_.most_steps * (bulk_ ? large_case_factor : 1),
                            job_.most_heap_bytes,
                            cpu_seconds(),
                            !detailed,
                            detailed,
                            leaks_.policy == Leaks::Policy::fail || (notes_leaks() && !detailed),
                            leaks_.policy != Leaks::Policy::ignore || !leaks_.destructor_crashes};
  if (mode_ == Mode::shrinking) {
    request.most_steps = std::min(request.most_steps, 200'000 + 10 * most_steps_seen_);
  }
  request.calls.reserve(steps.size());
  for (const auto& step : steps) request.calls.push_back({step.story, step.arguments});
  return request;
}

double Stage::cpu_seconds() const {
  const bool brief = short_timers_ || mode_ == Mode::shrinking;
  if (brief && !bulk_) return 0.2;
  if (brief || impatient_) return 1;
  return (bulk_ ? large_case_cpu_seconds : usual_case_cpu_seconds) * time_factor(job_.most_steps);
}

Limits Stage::limits() const {
  Limits limits = trial_runner_limits;
  limits.cpu_seconds = cpu_seconds() + 0.5;
  limits.asleep_seconds = std::clamp(cpu_seconds(), 0.3, 2.0);
  limits.resident_bytes = runner_resident_bytes(job_.most_heap_bytes);
  if (small_stack_) limits.stack_bytes /= 16;
  return limits;
}

Failure Stage::failure_of(const Episode& episode, std::optional<Failure> wrong_answer,
                          std::size_t call, bool locate) const {
  const auto& [steps, seen] = episode;
  Failure failure =
      wrong_answer ? std::move(*wrong_answer) : explain(*seen.death, job_, bulk_, locate);
  if (failure.status == Status::not_implemented) return failure;
  if (!wrong_answer && seen.death->before_main) return failure;
  if (!seen.death) failure.printed = seen.printed;
  if (!seen.pictures.empty()) {
    const auto* when =
        wrong_answer || call >= steps.size() ? "" : "   (before the call that failed)";
    const auto& picture = seen.pictures[std::min(call, seen.pictures.size() - 1)];
    if (!picture.empty()) failure.picture = picture + when;
  }
  // Unless the case ran in detail, a death takes the earlier answers with it.
  const bool knows_call = wrong_answer || locate || steps.size() == 1;
  const std::size_t failing = knows_call ? call : steps.size();
  const bool at_clean_up = !wrong_answer && locate && call == steps.size();
  failure.story = story_of(episode.transcript(), failing,
                           (at_clean_up ? "when all is destroyed: " : "") + failure.problem);
  failure.calls = std::count_if(steps.begin(), steps.end(), [](auto& step) { return !step.quiet; });
  if (!job_.replay_file.empty() && mode_ != Mode::shrinking)
    failure.test_body = test_body_of(episode.transcript(), failing, failure);
  failure.replay = std::to_string(call_to_debug(episode.transcript(), failing)) + "\n" +
                   framed(request_for(steps, false));
  return failure;
}

Failure Stage::report(Episode episode, const std::optional<Failure>& wrong_answer,
                      std::size_t call) {
  Failure first = failure_of(episode, wrong_answer, call, mode_ == Mode::reporting);
  if (mode_ == Mode::reporting) return with_cause(first, episode, call);
  if (mode_ != Mode::direct || !job_.explain || first.story.empty()) return first;

  lower_limits_after(first);
  solution_.retire();
  Observation again = solution_.perform(request_for(episode.steps, true), limits());
  first.recurred = wrong_answer ? call < again.answers.size() &&
                                      same_outcome(again.answers[call], episode.seen.answers[call])
                                : again.death.has_value();
  if (!first.recurred) return first;
  episode.seen = std::move(again);
  if (!wrong_answer) call = episode.seen.answers.size();
  Failure detailed = failure_of(episode, wrong_answer, call, true);
  return detailed.status == first.status ? with_cause(detailed, episode, call) : first;
}

/// Plays a failing case again in other ways, to learn what it cannot show by itself.
Failure Stage::with_cause(Failure failure, const Episode& episode, std::size_t call) {
  if (failure.story.empty() || failure.by_timer) return failure;
  if (!episode.seen.death) add_refused_file(failure, episode.seen.events, job_);
  const bool is_quick_to_repeat =
      !failure.overflowed_stack && !(bulk_ && failure.status == Status::timeout);
  if (failure.by_allocation) {
    protocol::Request request = request_for(episode.steps, false);
    request.traced_call = static_cast<std::int64_t>(call);
    solution_.retire();
    add_allocation(failure, solution_.perform(request, limits()).events, job_);
  } else if (is_quick_to_repeat && !failure.by_cost && depends_on_fresh_memory(episode, call)) {
    failure.advice = advice::uninitialized_member;
  } else if (failure.advice.empty()) {
    failure.advice = advice_on_numbers(failure.problem);
  }
  return failure;
}

/// Whether the case goes otherwise if new heap memory holds zeros, and only then.
bool Stage::depends_on_fresh_memory(const Episode& episode, std::size_t call) const {
  const auto goes_alike = [&](const RunnerSetup& setup) {
    const Observation seen = Runner(setup).perform(request_for(episode.steps, true), limits());
    if (call < episode.seen.answers.size())
      return call < seen.answers.size() &&
             same_outcome(seen.answers[call], episode.seen.answers[call]);
    return seen.death && seen.answers.size() == call;
  };
  RunnerSetup zeroed = job_.solution;
  add_sanitizer_option(zeroed, "malloc_fill_byte=0");
  return !goes_alike(zeroed) && goes_alike(job_.solution);
}

/// Cases that only explain a failure note no leak, so that explaining changes no score.
bool Stage::notes_leaks() const {
  return leaks_.policy == Leaks::Policy::note &&
         (mode_ == Mode::direct || mode_ == Mode::searching);
}

/// Takes a death at clean-up out of `seen`, unless it is to fail the running check.
bool Stage::defer_leak(Observation& seen) {
  if (!seen.death || !seen.death->at_clean_up || leaks_.policy == Leaks::Policy::fail) return false;
  if (seen.death->last_word != protocol::Kind::leak) leaks_.destructor_crashes = true;
  seen.death.reset();
  return true;
}

/// Keeps the calls without their rules, which refer to the check. Each must still throw as it did,
/// so that shrinking cannot turn it into a call that is not allowed.
void Stage::note_leak(const Episode& episode) {
  for (std::size_t call = 0; call < episode.steps.size(); ++call) {
    const Step& step = episode.steps[call];
    const auto& thrown = episode.seen.answers[call].exception;
    leaks_.noted_case.push_back({.story = step.story,
                                 .arguments = step.arguments,
                                 .show_arguments = step.show_arguments,
                                 .show_result = step.show_result,
                                 .exception = thrown.empty() ? "" : thrown[0],
                                 .quiet = step.quiet});
  }
  leaks_.policy = Leaks::Policy::ignore;
}

/// Each case may keep its limits and all of them together still take an hour.
void Stage::keep_within_totals(const Observation& seen) {
  if (mode_ == Mode::shrinking || mode_ == Mode::reporting) return;
  const std::int64_t steps =
      std::clamp<std::int64_t>(seen.done.steps, 0, job_.most_steps * large_case_factor);
  total_steps_ += steps;
  most_steps_seen_ = std::max(most_steps_seen_, steps);
  const Times used = solution_.totals();
  const bool by_timer = used.cpu_seconds > whole_check_cpu_seconds / (impatient_ ? 10 : 1) ||
                        used.asleep_seconds > whole_check_asleep_seconds / (impatient_ ? 10 : 1);
  if (!by_timer && total_steps_ <= job_.most_steps * whole_check_factor) return;
  throw Failure{
      .status = Status::timeout,
      .problem = "Far too much work: every case ended, but together they took far too long.",
      .by_timer = by_timer};
}

}  // namespace assay::judge
