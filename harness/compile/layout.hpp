#pragma once

#include "course/exercise.hpp"
#include "process/process.hpp"

// An exercise is compiled in a copy of its course's folders, and all paths are from their root.
namespace assay {

inline Files with(Files files, Files more) {
  files.merge(more);
  return files;
}

inline std::string folder_of(const Exercise& exercise) { return "exercises/" + exercise.name; }

/// Whether it lies in either half's tests/.
bool is_in_suite(const Exercise& exercise, const std::string& path);

/// For the instruments and api/ in a copy of the harness's headers.
Arguments include_flags(const fs::path& headers);

/// The standard and the definitions.
Arguments language_flags(const Exercise& exercise);

/// The folders to search for the `course`'s files and the student's. If the student has added
/// files, the system's folders come first, so that their "string.h" hides nothing.
Arguments search_flags(const Exercise& exercise, const Files& course, bool has_added_files);

}  // namespace assay
