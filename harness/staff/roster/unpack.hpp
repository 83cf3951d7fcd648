#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace assay {

struct Unpacked {
  std::map<fs::path, std::string> failures;  ///< by the place where the entry should be
  std::vector<std::string> notes;
};

/// Unpacks the plain files and folders of a class's export into the empty `folder`, piece by piece.
/// Archives inside it stay packed. Throws InputError if the export as a whole cannot be read.
Unpacked unpack_export(const fs::path& archive, const fs::path& folder);

}  // namespace assay
