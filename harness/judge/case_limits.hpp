#pragma once

#include <optional>

#include "job/job.hpp"
#include "job/limits.hpp"
#include "statistics/samples_file.hpp"

namespace assay::judge {

/// What the checks so far have shown of a solution. One that has lost checks by hanging or by too
/// much work gets lower limits in the rest, so that it is still graded in seconds.
struct Slowness {
  int timer_failures = 0;
  int timeouts = 0;  ///< by a timer or by steps
  bool has_paid_for_work = false;

  bool keeps_hanging() const { return timer_failures >= 2; }
};

/// The limits for one check's cases.
class CaseLimits {
 public:
  /// `reference` is what the reference took in this check, if that is known.
  CaseLimits(const Job& job, bool large_cases, const Slowness& slowness,
             std::optional<Work> reference)
      : job_(job), large_cases_(large_cases), slowness_(slowness), reference_(reference) {}

  bool has_large_cases() const { return large_cases_; }

  /// Too much work costs one check. The others then end early, and are judged by what they saw.
  bool charges_for_work() const { return !slowness_.has_paid_for_work; }

  /// Repeating a hang that only a timer ends takes long, and a third one shows nothing new.
  bool explains(bool by_timer) const {
    return job_.explain && !(by_timer && slowness_.keeps_hanging());
  }

  // For each case. `is_brief` is for cases that only shrink or repeat a hang.
  std::int64_t steps() const;
  double cpu_seconds(bool is_brief) const;
  Limits of_process(bool is_brief) const;

  // For all cases together.
  std::int64_t total_steps() const;
  Times total_times() const;

 private:
  const Job& job_;
  bool large_cases_;
  Slowness slowness_;
  std::optional<Work> reference_;
};

}  // namespace assay::judge
