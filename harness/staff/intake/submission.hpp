#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace assay {

struct SubmittedFile {
  std::string path;  ///< as submitted: relative and printable
  std::string text;  ///< UTF-8 with LF line ends and no byte-order mark
};

/// A file that was not taken for a wanted name, and yet may be the answer.
struct Doubt {
  std::string path;
  std::string message;
};

struct SentFile {
  std::string text;
  std::string answers;  ///< the exercise whose file it was taken for, or is another copy of
};

/// A wanted name is in `files`, in `problems`, or in neither if nothing like it was sent.
struct Submission {
  std::map<std::string, SubmittedFile> files;
  std::map<std::string, std::string> problems;  ///< why a file could not be taken
  std::multimap<std::string, Doubt> doubts;
  std::string unread;  ///< something that was sent and could not be read, which may hold any file
  std::vector<std::string> notes;
  std::map<std::string, SentFile> all;  ///< the C++ files and settings, by path as submitted
};

struct Wanted {
  std::string exercise;
  std::string name;  ///< "bounded_queue.cpp"; unique among those that are wanted
  std::string stub;  ///< the untouched stub's text
};

/// Finds the wanted files in `parts`, each a folder, a file or an archive. Writes nothing.
/// Throws InputError for unreadable input and past the limits in limits.hpp.
Submission read_submission(const std::vector<fs::path>& parts, const std::vector<Wanted>& wanted);

}  // namespace assay
