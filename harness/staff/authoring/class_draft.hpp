#pragma once

#include "staff/authoring/class_members.hpp"

namespace assay {

struct ClassDraft {
  std::string checks;                 ///< the text of checks.cpp
  std::vector<std::string> left_out;  ///< each a member's name and the reason
};

/// A line for each way to call the class. `compiler` finds the harness's headers, and tells which
/// lines compile with the `reference`. `prose` has the starter's sources and the task.
ClassDraft draft_checks(const std::string& type, const ClassMembers& found, const Files& reference,
                        const Files& prose, const Arguments& compiler);

}  // namespace assay
