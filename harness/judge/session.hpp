#pragma once

#include <map>

#include "assay/random.hpp"
#include "job/job.hpp"
#include "judge/assertions.hpp"
#include "judge/saved_test.hpp"
#include "judge/stage.hpp"
#include "results/results.hpp"
#include "statistics/samples_file.hpp"

namespace assay::judge {

/// What lasts from one check to the next.
struct Tally {
  explicit Tally(const Job& job) : solution(job.solution), reference(job.reference) {}

  Runner solution;
  Runner reference;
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
class Session {
 public:
  Session(const Job& job, Tally& tally, CheckResult& result);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  static Session& current();

  /// A solution that has run out several timers gets shorter ones, and no shrinking.
  bool impatient() const { return tally.timer_failures >= 3; }

  const Job& job;
  Tally& tally;
  CheckResult& result;
  Stage stage;
  Random random;
  Assertions assertions;
  bool may_cap = false;
  std::vector<std::string> causes;  ///< likely reasons for the measurements that are out of bounds
};

}  // namespace assay::judge
