#pragma once

#include <sys/types.h>

#include <cstddef>
#include <optional>

namespace assay {

/// What a process and its descendants use together.
struct Usage {
  double cpu_seconds = 0;
  std::size_t resident_bytes = 0;
  std::size_t threads = 0;
  bool asleep = true;  ///< none is running, waiting for a core or waiting for a disk
};

/// Nothing on a system without /proc, where only the wall-clock limit applies.
std::optional<Usage> usage_of(pid_t root);

}  // namespace assay
