#pragma once

#include <string>
#include <vector>

#include "compile/installation.hpp"
#include "support/files.hpp"

namespace assay {

/// An assignment as a course has it. What is left empty is guessed.
struct ExistingAssignment {
  fs::path folder;
  fs::path solution_folder{};
  std::vector<std::string> student_files{};  ///< paths from `folder`
  std::vector<std::string> tests{};          ///< files or folders, likewise
  std::string class_type{};                  ///< as C++ spells it; only for `import_class`
};

struct ImportedExercise {
  Files files;                       ///< from the course's root
  std::vector<std::string> account;  ///< what was taken for what, in lines to print
};

/// Changes nothing in those folders. Throws InputError if it finds no tests, or nothing for a
/// student to write.
ImportedExercise import_assignment(const Installation& installation,
                                   const ExistingAssignment& assignment, const std::string& name,
                                   std::int64_t order);

/// The same for an assignment without tests, whose checks are drafted from its class. With markers
/// in the solution, either folder is enough.
ImportedExercise import_class(const Installation& installation,
                              const ExistingAssignment& assignment, const std::string& name,
                              std::int64_t order);

}  // namespace assay
