#include "runner/meters.hpp"

#include <sched.h>
#include <sys/time.h>

#include <atomic>
#include <csignal>
#include <cstddef>
#include <cstdlib>
#include <limits>
#include <new>
#include <utility>

#include "runner/channel.hpp"
#include "runner/stop.hpp"

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#define ASSAY_HAS_THREADS (__libc_single_threaded == 0)
#elif defined(__APPLE__)
#include <pthread.h>
#define ASSAY_HAS_THREADS (pthread_is_threaded_np() != 0)
#else
// Where the library cannot tell, there may be threads. Timers then find the hangs.
#define ASSAY_HAS_THREADS true
#endif

#ifdef ASSAY_SANITIZED
extern "C" {
int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void*, std::size_t),
                                              void (*)(const volatile void*));
int __sanitizer_get_ownership(const volatile void*);
std::size_t __sanitizer_get_allocated_size(const volatile void*);
void __asan_describe_address(void*);
}
#endif

namespace assay::runner {
namespace {

using detail::counts;

constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();
std::int64_t last_step = unlimited;
std::int64_t most_heap_bytes = unlimited;
std::int64_t blocks = 0;

std::intptr_t stack_start = 0;
int allocations_to_trace = 0;

void (*block_watcher)(std::uintptr_t, std::size_t, bool) = nullptr;

bool tracking = false;
const volatile void* tracked[4096];
std::size_t tracked_count = 0;

/// A count that two threads lost would look like a leak. A mutex might allocate.
class CountingLock {
 public:
  CountingLock() {
    while (ASSAY_HAS_THREADS && held_.test_and_set(std::memory_order_acquire)) sched_yield();
  }
  ~CountingLock() { held_.clear(std::memory_order_release); }

 private:
  static inline std::atomic_flag held_;
};

void note_allocation(const volatile void* block, std::size_t size) {
  if (block_watcher != nullptr) block_watcher(reinterpret_cast<std::uintptr_t>(block), size, true);
  {
    const CountingLock lock;
    ++blocks;
    ++counts.allocations;
    counts.heap_bytes += static_cast<std::int64_t>(size);
    if (tracking && tracked_count < std::size(tracked)) tracked[tracked_count++] = block;
  }
  if (allocations_to_trace > 0 && !ASSAY_HAS_THREADS) {
    const int rest = std::exchange(allocations_to_trace, 0) - 1;
    send_trace(protocol::Trace::Event::allocation);
    allocations_to_trace = rest;
  }
  if (counts.heap_bytes > most_heap_bytes) stop_here(protocol::Kind::too_much_memory);
}

void note_release(const volatile void* block, std::size_t size) {
  if (block_watcher != nullptr) block_watcher(reinterpret_cast<std::uintptr_t>(block), size, false);
  const CountingLock lock;
  --blocks;
  counts.heap_bytes -= static_cast<std::int64_t>(size);
  for (std::size_t index = tracked_count; index-- > 0;) {
    if (tracked[index] != block) continue;
    tracked[index] = tracked[--tracked_count];
    break;
  }
}

/// The stack is so large that an endless recursion may reach the limit on steps first.
[[noreturn, gnu::noinline]] void stop_at_last_step() {
  const auto depth = stack_start - reinterpret_cast<std::intptr_t>(__builtin_frame_address(0));
  if (depth < std::intptr_t{8} << 20) stop_here(protocol::Kind::too_many_steps);
  stop_here(protocol::Kind::memory_error,
            bytes_of(protocol::MemoryError{"stack-overflow", 0, 0, 0}));
}

}  // namespace

void start_meters() {
  stack_start = reinterpret_cast<std::intptr_t>(__builtin_frame_address(0));
  std::signal(SIGPROF, [](int /*number*/) { stop_here(protocol::Kind::too_much_time); });
#ifdef ASSAY_SANITIZED
  __sanitizer_install_malloc_and_free_hooks(
      [](const volatile void* block, std::size_t /*asked_for*/) {
        note_allocation(block, __sanitizer_get_allocated_size(block));
      },
      [](const volatile void* block) {
        // A bad or second delete is for the sanitizer to report.
        if (__sanitizer_get_ownership(block) == 0) return;
        note_release(block, __sanitizer_get_allocated_size(block));
      });
#endif
}

void set_limits(std::int64_t steps, std::int64_t heap_bytes) {
  last_step = counts.steps + steps;
  most_heap_bytes = counts.heap_bytes + heap_bytes;
}

void lift_limits() { last_step = most_heap_bytes = unlimited; }

void set_cpu_timer(double seconds) {
  const auto microseconds = static_cast<std::int64_t>(seconds * 1e6);
  itimerval timer{};
  timer.it_value = {microseconds / 1'000'000, static_cast<suseconds_t>(microseconds % 1'000'000)};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

std::int64_t live_blocks() { return blocks; }

void watch_blocks(void (*watcher)(std::uintptr_t, std::size_t, bool)) { block_watcher = watcher; }

void trace_allocations(bool on) { allocations_to_trace = on ? 40 : 0; }

void track_blocks() { tracking = true; }

void stop_tracking() {
  tracking = false;
  tracked_count = 0;
}

void print_origin_of_tracked_block() {
  tracking = false;
#ifdef ASSAY_SANITIZED
  if (tracked_count > 0) __asan_describe_address(const_cast<void*>(tracked[0]));
#endif
}

}  // namespace assay::runner

// -fsanitize-coverage=trace-pc puts a call to this into each basic block of the solution.
extern "C" void __sanitizer_cov_trace_pc() {
  using namespace assay::runner;
  // A thread that waits in a loop takes more steps on a busy machine, so there only time counts.
  if (++counts.steps > last_step && !ASSAY_HAS_THREADS) stop_at_last_step();
}

#ifndef ASSAY_SANITIZED
// Without a sanitizer's hooks, each block carries its size in front of it.
constexpr std::size_t block_prefix = alignof(std::max_align_t);

[[gnu::weak]] void* operator new(std::size_t size) {
  const bool possible = size < std::numeric_limits<std::size_t>::max() / 2;
  auto* start = static_cast<char*>(possible ? std::malloc(size + block_prefix) : nullptr);
  if (start == nullptr) throw std::bad_alloc();
  *reinterpret_cast<std::size_t*>(start) = size;
  assay::runner::note_allocation(start + block_prefix, size);
  return start + block_prefix;
}

[[gnu::weak]] void operator delete(void* block) noexcept {
  if (block == nullptr) return;
  char* start = static_cast<char*>(block) - block_prefix;
  assay::runner::note_release(block, *reinterpret_cast<std::size_t*>(start));
  std::free(start);
}

[[gnu::weak]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  operator delete(block);
}
#endif
