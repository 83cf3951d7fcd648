#pragma once

#include "support/files.hpp"

namespace assay {

/// The bytes of a zip, the same for the same files. Scripts are executable.
std::string zipped(const Files& files);

/// The same in the format that the ending of `name` stands for, such as ".tar.gz". Else a zip.
std::string archived(const Files& files, const std::string& name);

}  // namespace assay
