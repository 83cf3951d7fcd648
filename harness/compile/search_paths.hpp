#pragma once

#include <string_view>

#include "process/process.hpp"

namespace assay {

/// The entries of "a:b:c", each once. A relative or empty one is left out: it would name a place
/// in a student's folder, from which the sandbox's own programs would then load libraries.
Arguments absolute_folders(std::string_view search_path);

/// What a sandbox must show, besides /usr, for these `programs` and `named` folders to work: those,
/// and the installations that they belong to. Never a folder that holds the home folder, the
/// temporary folder or a course, nor one among a course's references.
std::vector<fs::path> folders_to_show(const Arguments& programs, const Arguments& named);

}  // namespace assay
