#pragma once

// The sanitizers' options for `check`, `run`, `test` and `debug`. All that decide what is found are
// named, since their defaults differ between systems and versions.

// - New memory is filled, so that reading it by mistake has the same effect in every run.
// - Freed memory waits in a quarantine, so that a later use shows.
// - libc++ marks a container's spare capacity. The runner and the test libraries are built without
//   ASan and leave those marks stale, which would be blamed on a right solution.
#define ASSAY_ASAN_OPTIONS                                                               \
  "max_malloc_fill_size=1048576:quarantine_size_mb=8:detect_container_overflow=0:"       \
  "alloc_dealloc_mismatch=1:new_delete_type_mismatch=1:detect_stack_use_after_return=0:" \
  "check_initialization_order=0:max_allocation_size_mb=512:allocator_may_return_null=0:" \
  "malloc_context_size=12:print_legend=0:"
#define ASSAY_UBSAN_OPTIONS "print_stacktrace=1:"

// A runner counts blocks to find leaks, and Apple's ASan has no leak check.
#ifdef __APPLE__
#define ASSAY_LEAK_OPTION "detect_leaks=0:"
#else
#define ASSAY_LEAK_OPTION "detect_leaks=1:"
#endif

namespace assay {

struct SanitizerOptions {
  const char* address;
  const char* undefined;
};

/// The judge turns the addresses in a report into lines.
inline constexpr SanitizerOptions options_for_judge{
    ASSAY_ASAN_OPTIONS "detect_leaks=0:symbolize=0:handle_abort=0:abort_on_error=0",
    ASSAY_UBSAN_OPTIONS "symbolize=0:abort_on_error=0"};

/// For a student's own program or tests.
inline constexpr SanitizerOptions options_for_terminal{
    ASSAY_ASAN_OPTIONS ASSAY_LEAK_OPTION "allow_addr2line=1:handle_abort=1:abort_on_error=0",
    ASSAY_UBSAN_OPTIONS "allow_addr2line=1:abort_on_error=0"};

/// A report stops the program in the debugger, where it would otherwise end it.
inline constexpr SanitizerOptions options_for_debugger{
    ASSAY_ASAN_OPTIONS "detect_leaks=0:allow_addr2line=1:handle_abort=0:abort_on_error=1",
    ASSAY_UBSAN_OPTIONS "allow_addr2line=1:abort_on_error=1"};

}  // namespace assay
