#pragma once

#include <optional>

#include "assay/random.hpp"
#include "job/job.hpp"
#include "judge/assertions.hpp"
#include "judge/case_checker.hpp"
#include "judge/check_list.hpp"
#include "judge/saved_test.hpp"
#include "statistics/samples_file.hpp"

namespace assay::judge {

struct FailingCase {
  std::string replay;  ///< for a debugger
  std::string test;    ///< the check's name on a line, then the body of a test
};

/// What lasts from one check to the next.
struct JobState {
  explicit JobState(const Job& job) : solution(job.solution), reference(job.reference) {}

  RunnerProcess solution;
  RunnerProcess reference;
  RecordedSamples samples;
  std::optional<Check> on_leaks;  ///< the exercise's ASSAY_NO_LEAKS
  Leaks leaks;
  bool leaks_are_settled = false;
  Examples examples;
  FailingCase first_failure;
  FailingCase first_leak;
  int comparisons = 0;
  Slowness slowness;
};

/// The check that is running. The functions that a check calls find their context here.
class RunningCheck {
 public:
  RunningCheck(const DeclaredCheck& entry, const Job& job, JobState& state);
  RunningCheck(const RunningCheck&) = delete;
  RunningCheck& operator=(const RunningCheck&) = delete;
  ~RunningCheck();

  static RunningCheck& current();

  /// A solution that has run out several timers gets shorter ones, and no shrinking.
  bool keeps_hanging() const { return state.slowness.keeps_hanging(); }

  /// All that follows from the seed comes from here.
  Random& random() {
    uses_chance = true;
    return random_;
  }

  const DeclaredCheck& entry;
  const Job& job;
  JobState& state;
  CaseChecker cases;
  bool uses_chance = false;
  Assertions assertions;
  std::optional<Failure> leak;
  std::string note;
  std::vector<Measurement> measurements;
  std::vector<std::string> causes;  ///< likely reasons for the measurements that are out of bounds

 private:
  Random random_;
};

}  // namespace assay::judge
