#pragma once

#include <cstdint>

// The threads of a test. Only on Linux are they known, and only those of pthread_create.
namespace assay::runner {

/// Holds all other threads still while it lives. It allocates nothing.
class PausedThreads {
 public:
  /// Each of them calls `first`, one after the other, unless that is null.
  explicit PausedThreads(void (*first)() = nullptr);
  PausedThreads(const PausedThreads&) = delete;
  PausedThreads& operator=(const PausedThreads&) = delete;
  ~PausedThreads();

  /// False if a thread may still be running.
  bool has_all() const { return has_all_; }

  /// The part of each one's stack that is in use, with its registers and thread-local variables.
  void for_each_stack(void (*visit)(std::uintptr_t start, std::uintptr_t end)) const;

 private:
  bool has_all_;
};

}  // namespace assay::runner
