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

  Usage& operator+=(const Usage& other);
};

/// From /proc, or else from ps. Nothing if neither knows the process.
std::optional<Usage> usage_of(pid_t root);

}  // namespace assay
