#pragma once

#include <stdexcept>

namespace assay {

enum ExitStatus { exit_success = 0, exit_not_passed = 1, exit_bad_input = 2, exit_fault = 3 };

/// A wrong call or unreadable input. The message names the file and the cause.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A fault of the grader or its machine, which must never become a student's zero.
struct GraderFault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A process was killed from outside, or got no core for too long. It deserves one more try.
struct Interrupted : GraderFault {
  using GraderFault::GraderFault;
};

}  // namespace assay
