#pragma once

#include <map>

#include "assay/random.hpp"
#include "job/job.hpp"
#include "judge/assertions.hpp"
#include "judge/case_checker.hpp"
#include "judge/saved_test.hpp"
#include "results/results.hpp"
#include "statistics/samples_file.hpp"

namespace assay::judge {

/// What lasts from one check to the next.
struct JobState {
  explicit JobState(const Job& job) : solution(job.solution), reference(job.reference) {}

  RunnerProcess solution;
  RunnerProcess reference;
  RecordedSamples samples;
  Leaks leaks;
  Examples examples;
  std::map<std::string, std::string> first_to_show;  ///< a check, for each failure's identity
  int comparisons = 0;
  int timer_failures = 0;
  int timeouts = 0;  ///< by a timer or by steps
  bool suite_has_leaked = false;
};

/// The check that is running. The functions that a check calls find their context here.
class RunningCheck {
 public:
  RunningCheck(const Job& job, JobState& state, CheckResult& result, bool large_cases);
  RunningCheck(const RunningCheck&) = delete;
  RunningCheck& operator=(const RunningCheck&) = delete;
  ~RunningCheck();

  static RunningCheck& current();

  /// A solution that has run out several timers gets shorter ones, and no shrinking.
  bool keeps_hanging() const { return state.timer_failures >= 3; }

  const Job& job;
  JobState& state;
  CheckResult& result;
  CaseChecker cases;
  Random random;
  Assertions assertions;
  bool may_cap = false;
  std::vector<std::string> causes;  ///< likely reasons for the measurements that are out of bounds
};

}  // namespace assay::judge
