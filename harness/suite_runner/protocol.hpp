#pragma once

#include "assay/statistics.hpp"
#include "runner/protocol.hpp"

// What the judge and a suite runner say to each other, besides a runner's reasons to stop.
namespace assay::protocol {

/// One case of a RapidCheck property. Cases are numbered as they are made, shrunk ones included,
/// and a seed always gives the same numbers.
struct PropertyCase {
  std::int64_t number = -1;  ///< -1 between cases
  std::int64_t picks = 0;    ///< the values that its body has generated
  std::int64_t steps_before = 0;
};

/// What earlier processes have learnt while shrinking a crash or a hang, each of which ends the
/// process.
struct Shrinking {
  /// Cases that are known to crash. Each fails just before its fatal call. The other cases up to
  /// `last_tried` are known to pass, and are not run again.
  std::vector<PropertyCase> fatal{};
  std::int64_t last_tried = -1;
};

/// The test itself is chosen through GTEST_FILTER.
struct TestRequest {
  enum class Purpose {
    judge,
    list,       ///< be done before the first test
    find_waits  ///< after `seconds_to_wait`, send a trace of each thread and end
  };

  std::uint64_t seed;
  std::int64_t most_steps;
  std::int64_t most_heap_bytes;
  double most_cpu_seconds;
  bool shrink;
  Shrinking shrinking{};
  Purpose purpose = Purpose::judge;
  unsigned seconds_to_wait = 0;
};

struct FailedAssertion {
  std::string file;  ///< empty if an exception left the test
  int line;
  std::string summary;
};

struct Falsified {
  std::string description;
  std::vector<std::string> values;  ///< of the smallest case
};

/// A call of assay/statistics.hpp, for the judge to make. For `like_reference` the judge sends a
/// seed for each sample that it wants, and then an empty message.
struct Comparison {
  enum class Function { like_reference, mean, share, distribution, between, at_most };

  Function function;
  std::vector<Quantity> quantities;
  std::vector<double> numbers{};
  std::vector<std::uint64_t> counts{};
};

struct RegisteredTest {
  std::string full_name;
  std::string file;
  bool passed;
};

/// Sent when GoogleTest has finished. The rest of the program may still fail.
struct TestDone {
  std::int64_t steps;
  int tests_run;
  bool skipped;
  std::int64_t lost_blocks;
  std::vector<RegisteredTest> tests;  ///< all that the program has
};

}  // namespace assay::protocol
