#include "judge/case_limits.hpp"

#include <algorithm>

namespace assay::judge {

std::int64_t CaseLimits::steps() const {
  const std::int64_t most = job_.most_steps * (large_cases_ ? large_case_factor : 1);
  if (slowness_.timeouts < 2 || !reference_) return most;
  return std::min(most, usual_steps / 5 + times_the_reference * reference_->in_largest_case);
}

double CaseLimits::cpu_seconds(bool is_brief) const {
  if (is_brief) return large_cases_ ? 1 : 0.2;
  const double most =
      (large_cases_ ? large_case_cpu_seconds : usual_case_cpu_seconds) * job_.time_factor;
  if (!reference_) return slowness_.keeps_hanging() ? 1 : most;
  const double needed = static_cast<double>(reference_->in_largest_case) / slow_steps_per_second;
  if (slowness_.keeps_hanging()) return std::min(0.2 + 2 * needed, 1.0);
  return std::min(most, (slowness_.timer_failures > 0 ? 1 : usual_case_cpu_seconds) +
                            times_the_reference * needed);
}

Limits CaseLimits::of_process(bool is_brief) const {
  Limits limits = trial_runner_limits;
  limits.cpu_seconds = cpu_seconds(is_brief) + 0.5;
  limits.asleep_seconds =
      slowness_.keeps_hanging() ? 0.3 : std::clamp(cpu_seconds(is_brief), 0.3, 2.0);
  limits.resident_bytes = runner_resident_bytes(job_.most_heap_bytes);
  return limits;
}

std::int64_t CaseLimits::total_steps() const {
  const std::int64_t most = job_.most_steps * whole_check_factor;
  if (!reference_) return most;
  if (slowness_.has_paid_for_work) return usual_steps / 2 + reference_->in_all;
  return std::min(most, 4 * job_.most_steps + times_the_reference * reference_->in_all);
}

Times CaseLimits::total_times() const {
  const double share = slowness_.has_paid_for_work || slowness_.keeps_hanging() ? 0.1 : 1;
  if (!reference_) return {share * whole_check_cpu_seconds, share * whole_check_asleep_seconds};
  const double needed = static_cast<double>(total_steps()) / slow_steps_per_second;
  return {std::min(whole_check_cpu_seconds, needed), share * 3};
}

}  // namespace assay::judge
