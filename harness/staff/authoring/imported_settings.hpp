#pragma once

#include "staff/authoring/assignment_folder.hpp"
#include "staff/authoring/build_files.hpp"

namespace assay {

/// The [suite] of an imported exercise.
struct ImportedSettings {
  int standard = 0;  ///< 0 if it is not known
  std::vector<std::string> define{};
  std::vector<std::string> include{};
  std::vector<std::string> link{};
  bool count_disabled = false;
  std::vector<std::string> account{};  ///< where they come from, in lines to print

  /// The text of exercise.toml.
  std::string file_for(const std::string& name, std::int64_t order, const Paths& students) const;
};

/// `tests` and `code` are those of `files` that the exercise takes.
ImportedSettings settings_for(const BuildDescription& build, const Files& files, const Paths& tests,
                              const Paths& code);

}  // namespace assay
