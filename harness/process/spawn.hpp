#pragma once

#include <sys/types.h>

#include "process/process.hpp"

namespace assay {

/// The descriptors that a detached child gets in place of its parent's.
struct ChildDescriptors {
  int output;
  int channel;
  std::size_t file_bytes;
  std::size_t stack_bytes;
};

/// Starts a program. With `descriptors` it gets a session of its own and inherits no other
/// descriptor.
pid_t spawn(const Command& command, const std::optional<ChildDescriptors>& descriptors);

/// Waits for a child. Returns its exit status, or 128 plus the signal's number.
int wait_for(pid_t child);

}  // namespace assay
