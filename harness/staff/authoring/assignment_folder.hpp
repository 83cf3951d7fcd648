#pragma once

#include "support/files.hpp"

namespace assay {

/// The files of an assignment that is to be imported, by path from its folder.
struct AssignmentFolder {
  Files on_disk;   ///< all that its build may need
  Files files;     ///< its own, without a solution, a copy of GoogleTest or what was built
  Files solution;  ///< by name alone
  Paths passed_over;
  Paths redirected;  ///< those that now include the installed GoogleTest in place of a copy
};

/// Whether one of the folders above the file has such a name, in lower case.
bool lies_in(const Paths& folders, const std::string& path);

/// `solution_folder` may be empty. Throws InputError.
AssignmentFolder read_assignment_folder(const fs::path& folder, const fs::path& solution_folder);

}  // namespace assay
