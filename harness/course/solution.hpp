#pragma once

#include "course/exercise.hpp"

// Which of a student's files count. Home and grading both ask here, so they agree.
namespace assay {

struct Solution {
  Files files{};                     ///< by path from the exercise's folder
  std::vector<std::string> notes{};  ///< on what was passed over or read otherwise, and why
  std::vector<std::string> further_sources{};  ///< own .cpp files in `files` that nothing includes
  std::string doubt{};  ///< why the student's work is probably not in `files`; else empty
};

/// `declared` are the files that the exercise names, and `beside` any others, by path from its
/// folder. Of those, it takes the headers and sources that the solution uses. All are source_text.
Solution choose_files(const Exercise& exercise, Files declared, const Files& beside);

/// The same for what lies in a copy of exercises/NAME, and in that folder itself.
Solution solution_in_folder(const Exercise& exercise, const fs::path& own_folder);
Solution solution_at_home(const Exercise& exercise);

/// The student's C++ files in the exercise's folder, whether or not the solution uses them.
Files own_files_at_home(const Exercise& exercise);

}  // namespace assay
