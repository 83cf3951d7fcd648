#pragma once

#include <functional>
#include <vector>

#include "process/process.hpp"

namespace assay {

/// All that an untrusted command may touch besides the system's programs and libraries.
struct Access {
  std::vector<fs::path> readable{};  ///< files and folders, seen at their usual paths
  fs::path scratch{};                ///< where the command runs; only a compiler may write there
  bool may_start_processes = false;  ///< a compiler may, a solution may not
  /// A suite's test runs in the first of these instead. It may write in both, which lie in
  /// `scratch`.
  fs::path work_folder{};
  fs::path temporary_folder{};
  bool may_make_folders = false;  ///< a build system may, a compiler need not
};

/// Gives the words to put before a command so that it runs with that access and no other.
using Confinement = std::function<Arguments(const Access&)>;

inline Arguments unconfined(const Access& /*access*/) { return {}; }

}  // namespace assay
