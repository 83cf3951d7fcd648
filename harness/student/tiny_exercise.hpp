#pragma once

#include "student/commands.hpp"

namespace assay {

struct TinyCheck {
  Finding finding;
  bool found_line = false;  ///< of the memory error
};

/// Checks a right and a memory-corrupting solution of a tiny exercise, as `check` would.
TinyCheck check_tiny_exercise(const Installation& installation);

/// A remedy's last step, for a change that Assay sees only when it is built.
std::string how_to_rebuild(const Installation& installation);

}  // namespace assay
