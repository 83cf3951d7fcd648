#pragma once

#include <cstdint>

// Finds leaks as a garbage collector would: a block is lost if no chain of pointers leads to it
// from a global variable or a thread. LeakSanitizer does the same, but needs ptrace.
namespace assay::runner {

/// Only blocks that are allocated from now on can count as lost.
void start_test_blocks();

/// Counts the lost blocks, and sends a trace of where the oldest was allocated. This thread's stack
/// counts from `frame` up, since what lies below holds pointers of calls that have ended. Where
/// it cannot be sure, as on macOS, it finds none.
std::int64_t report_lost_blocks(const void* frame);

/// While it lives, this thread's allocations are passed over.
class UnwatchedBlocks {
 public:
  UnwatchedBlocks();
  UnwatchedBlocks(const UnwatchedBlocks&) = delete;
  UnwatchedBlocks& operator=(const UnwatchedBlocks&) = delete;
  ~UnwatchedBlocks();
};

}  // namespace assay::runner
