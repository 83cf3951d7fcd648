#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "support/files.hpp"

namespace assay {

/// Runs of letters and digits, in lower case. Whatever is not ASCII counts as a letter.
std::vector<std::string> words_of(std::string_view text);

/// An archive entry's name as a relative path with '/', or nothing if it is absolute or has "..".
std::optional<std::string> contained_path(std::string_view name);

/// Whether the path is, or lies in, something that an operating system or git added.
bool is_metadata(std::string_view path);

bool is_archive_name(std::string_view name);
bool is_source_name(std::string_view name);

enum class Likeness {
  none,
  extended,  ///< the wanted name among other words: "ada_stack_final.cpp"
  same,      ///< as computers and platforms rename files: "Stack (2).cpp.txt"
};

Likeness likeness(std::string_view file_name, std::string_view wanted_name);

}  // namespace assay
