#pragma once

#include <string>

#include "support/files.hpp"

namespace assay {

/// Where this copy of Assay keeps its parts: in a build tree, or under an installed prefix.
struct Installation {
  fs::path program;
  fs::path home;   ///< has harness/, cmake/ and the bundled course
  fs::path cache;  ///< the only place that is written to; ASSAY_CACHE moves it
  std::string version;
  bool installed;

  fs::path judge() const { return program.parent_path() / "assay-judge"; }
};

Installation find_installation(const std::string& invoked_as);

}  // namespace assay
