#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"
#include "support/moment.hpp"

namespace assay {

struct Student {
  /// Unique even ignoring case, the same whoever else is in the class, and safe in a path or URL.
  std::string folder;
  std::string name;
  std::string id{};               ///< the platform's, or ""
  std::vector<fs::path> parts{};  ///< for read_submission; none if the student sent no file
  bool late = false;
  std::string problem{};    ///< why this student's files could not be unpacked, or ""
  bool typed_text = false;  ///< they typed a text or a link into the platform
  std::string team{};
  std::string email{};
  std::optional<Moment> submitted{};
  std::string feedback_name{};  ///< under which the platform returns a file to them; may be empty
  std::optional<Moment> due{};  ///< their own, where the export has it
  fs::path mended{};            ///< the instructor's folder of mended files, if there is one
};

struct Roster {
  std::string platform;            ///< folder, moodle, canvas, ilias or gradescope
  std::vector<Student> students;   ///< sorted by folder
  std::vector<std::string> notes;  ///< entries that were ignored
};

/// Each call may fill a new folder in `scratch`, which the caller removes when done with the parts.
/// Throws InputError if the input is unreadable or holds no student. `answers` are the names of the
/// files that students fill in.
Roster read_roster(const fs::path& folder_or_archive, const fs::path& scratch,
                   const Paths& answers = {});

}  // namespace assay
