#pragma once

#include "judge/runner_process.hpp"
#include "suite_runner/protocol.hpp"

namespace assay::judge {

/// All that was seen of one test in one process.
struct TestRun {
  std::vector<protocol::FailedAssertion> failed_assertions;
  std::optional<protocol::Falsified> falsified;     ///< the first property that failed
  std::optional<protocol::PropertyCase> last_case;  ///< if it has a property
  std::optional<protocol::TestDone> done;
  std::optional<EarlyEnd> early_end;  ///< before `done`
  std::vector<protocol::FailedAssertion> late_assertions;
  std::optional<EarlyEnd> bad_end;  ///< after `done`, anything but an exit with status 0
  std::vector<protocol::Trace> events;
  std::string parameter;
  bool compared = false;  ///< it used assay/statistics.hpp
  double seconds = 0;
  std::string printed;
};

/// Runs a test in a fresh process and a fresh folder. Its comparisons become the current check's
/// measurements, unless the run only explains a failure. An empty name stands for all tests.
TestRun run_test(const TestProgram& program, const std::string& full_name,
                 const protocol::TestRequest& request, const Limits& limits);

}  // namespace assay::judge
