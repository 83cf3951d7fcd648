#pragma once

#include <functional>
#include <vector>

#include "process/process.hpp"

namespace assay {

/// All that an untrusted command may touch besides the system's programs and libraries.
struct Access {
  std::vector<fs::path> readable{};  ///< files and folders, seen at their usual paths
  fs::path scratch{};                ///< the one writable folder, and where the command runs
  bool may_start_processes = false;  ///< a compiler may, a solution may not
};

/// Gives the words to put before a command so that it runs with that access and no other.
using Confinement = std::function<Arguments(const Access&)>;

inline Arguments unconfined(const Access& /*access*/) { return {}; }

}  // namespace assay
