#pragma once

#include <functional>
#include <set>

#include "course/exercise.hpp"

// What a student has for one exercise. Home and grading both ask here, so they agree.
namespace assay {

/// All paths are from the exercise's folder.
struct Solution {
  Files files{};  ///< those that the exercise declares
  Files spare{};  ///< the student's others; the compiler and the linker take what they need
  std::map<std::string, std::string> moved{};  ///< where a spare file lay, if not at its path here
  std::set<std::string> of_other_exercises{};  ///< spare files that have a use of their own
  std::vector<std::string> replaced{};  ///< sent, but the course's or a library's copy is used
  std::vector<std::string> notes{};
  bool is_starter = false;  ///< the declared files are as the student got them

  const std::string& text_of(const std::string& path) const {
    return (files.contains(path) ? files : spare).at(path);
  }
  const std::string& origin_of(const std::string& path) const {
    return moved.contains(path) ? moved.at(path) : path;
  }
};

/// Whether its ending is that of a source or a header.
bool may_be_source(const fs::path& file);

/// Whether it could be compiled by itself.
bool may_be_unit(const fs::path& file);

/// Those of the files that `gather` needs, as source_text: sources, exercise.toml, and a file of
/// any name that one of them may include. `read` gives the bytes of some of the paths.
Files read_sources(Paths paths, const std::function<Files(const Paths&)>& read);

/// Sorts the files `beside` the `declared` ones into copies of the course's, edited ones and spare
/// ones. All are source_text. `starter` is empty if it is not known. This reads no C++, and takes
/// time linear in the number of files.
Solution gather(const Exercise& exercise, Files declared, const Files& beside,
                const Files& starter);

/// The same for what lies in a copy of exercises/NAME, and in that folder itself.
Solution solution_in_folder(const Exercise& exercise, const fs::path& own_folder);
Solution solution_at_home(const Exercise& exercise);

}  // namespace assay
