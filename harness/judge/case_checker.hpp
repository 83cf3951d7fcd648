#pragma once

#include <deque>

#include "assay/script.hpp"
#include "job/job.hpp"
#include "judge/case_limits.hpp"
#include "judge/failure.hpp"
#include "judge/leaks.hpp"
#include "judge/runner_process.hpp"
#include "judge/story.hpp"

namespace assay::judge {

/// Runs one check's cases: sends each to a runner, within limits, and compares the answers with
/// what the check expects.
class CaseChecker {
 public:
  enum class Mode {
    direct,     ///< a failing case runs once more, in detail, for its report
    searching,  ///< a property looks for a failure, and will shrink it before it reports
    shrinking,  ///< tight limits keep each hang short
    reporting   ///< the smallest case, in detail
  };

  CaseChecker(const Job& job, RunnerProcess& solution, RunnerProcess& reference, Leaks& leaks,
              const CaseLimits& limits);

  /// Returns the last call's result, or throws Failure.
  std::string run_case(std::vector<detail::Step> steps);
  /// Within the tight limits of shrinking, and with no report.
  bool passes(std::vector<detail::Step> steps);
  Transcript last_case() const { return recent_.back().transcript(); }
  std::vector<protocol::Answer> ask_reference(const std::vector<detail::Step>& steps);

  bool explains(const Failure& failure) const {
    return limits_.explains(failure.by_timer) && !failure.story.empty() && !failure.by_total;
  }

  /// Of the cases so far. Empty if they took far more time than their steps explain.
  std::optional<Work> work() const;

  /// Starts a property's case: earlier calls no longer belong to the story.
  void begin(Mode mode);

  /// For a failed `expect` that came after the calls had returned: adds the last calls to its
  /// report.
  void add_recent_story(Failure& failure) const;

  /// Once a timer or the stack has run out, later cases get less of it, so that shrinking stays
  /// quick.
  void lower_limits_after(const Failure& failure) {
    if (failure.by_timer && failure.status == Status::timeout) short_timers_ = true;
    if (failure.overflowed_stack) small_stack_ = true;
  }

 private:
  struct CaseRun {
    std::vector<detail::Step> steps;
    Observation seen;

    Transcript transcript() const { return {steps, seen.answers}; }
  };

  protocol::Request request_for(const std::vector<detail::Step>& steps, bool detailed) const;
  bool is_brief() const { return short_timers_ || mode_ == Mode::shrinking; }
  Limits limits() const;
  Failure failure_of(const CaseRun& run, std::optional<Failure> wrong_answer, std::size_t call,
                     bool locate) const;
  Failure report(CaseRun run, const std::optional<Failure>& wrong_answer, std::size_t call);
  Failure in_detail(Failure first, CaseRun run, const std::optional<Failure>& wrong_answer,
                    std::size_t call);
  Failure with_cause(Failure failure, const CaseRun& run, std::size_t call);
  std::string closer_look(const CaseRun& run, std::size_t call) const;
  bool depends_on_fresh_memory(const CaseRun& run, std::size_t call) const;
  bool notes_leaks() const;
  bool defer_leak(Observation& seen);
  void note_leak(const CaseRun& run);
  void count_work(const CaseRun& run);
  void keep_within_totals();

  const Job& job_;
  CaseLimits limits_;
  bool short_timers_ = false;
  bool small_stack_ = false;
  Mode mode_ = Mode::direct;
  RunnerProcess& solution_;
  RunnerProcess& reference_;
  Leaks& leaks_;
  std::deque<CaseRun> recent_;
  Work work_;
  std::vector<detail::Step> largest_case_;
};

}  // namespace assay::judge
