#pragma once

#include "suite_runner/protocol.hpp"

namespace assay::runner {

/// The one test that this process runs.
struct TestState {
  protocol::TestRequest request{};
  bool running = false;
  bool reporting = false;  ///< false under a debugger
  std::optional<Random> random{};
};

TestState& test_state();

}  // namespace assay::runner
