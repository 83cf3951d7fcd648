#include "suite_runner/threads.hpp"

#include <pthread.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif

#include <atomic>
#include <csignal>
#include <utility>

#include "suite_runner/blocks.hpp"
#include "suite_runner/library_function.hpp"

namespace assay::runner {
#ifdef __linux__
namespace {

constexpr long starting = -1;

struct Thread {
  std::atomic<long> id = 0;  ///< the kernel's, `starting`, or 0 for a free place
  void* (*body)(void*) = nullptr;
  void* argument = nullptr;
  std::uintptr_t stack_end = 0;
  std::atomic<std::uintptr_t> paused_at = 0;
};

Thread threads[1024];
std::atomic<bool> has_unknown_thread = false;
std::atomic<Thread*> thread_to_pause = nullptr;
void (*before_pause)() = nullptr;

long own_id() { return syscall(SYS_gettid); }
bool signal_thread(long id, int number) { return syscall(SYS_tgkill, getpid(), id, number) == 0; }

[[gnu::constructor(102)]] void know_first_thread() { threads[0].id = own_id(); }

/// Null if all are in use.
Thread* take_a_place() {
  for (Thread& thread : threads) {
    long id = thread.id;
    const bool is_free = id == 0 || (id != starting && !signal_thread(id, 0));
    if (is_free && thread.id.compare_exchange_strong(id, starting)) return &thread;
  }
  return nullptr;
}

void* start_thread(void* place) {
  Thread& thread = *static_cast<Thread*>(place);
  pthread_attr_t attributes;
  void* stack = nullptr;
  std::size_t size = 0;
  pthread_getattr_np(pthread_self(), &attributes);
  pthread_attr_getstack(&attributes, &stack, &size);
  pthread_attr_destroy(&attributes);
  thread.stack_end = reinterpret_cast<std::uintptr_t>(stack) + size;
  void* argument = std::exchange(thread.argument, nullptr);
  thread.id = own_id();
  return thread.body(argument);
}

/// The kernel has put the thread's registers on its stack, above this frame.
void pause_this_thread(int /*number*/) {
  if (before_pause != nullptr) before_pause();
  Thread& thread = *thread_to_pause;
  thread.paused_at = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  while (thread.paused_at != 0) usleep(200);
}

/// False if it neither pauses nor ends, as one that blocks signals.
bool pause_thread(Thread& thread) {
  while (thread.id == starting) usleep(100);
  if (thread.id == 0 || thread.id == own_id()) return true;
  thread_to_pause = &thread;
  signal_thread(thread.id, SIGURG);
  for (int waits = 0; waits < 10'000; ++waits) {
    if (thread.paused_at != 0 || !signal_thread(thread.id, 0)) return true;
    usleep(100);
  }
  return false;
}

}  // namespace

int create_thread(pthread_t* handle, const pthread_attr_t* attributes, void* (*body)(void*),
                  void* argument) asm("pthread_create");
int create_thread(pthread_t* handle, const pthread_attr_t* attributes, void* (*body)(void*),
                  void* argument) {
  static const auto create = library_function<decltype(&create_thread)>("pthread_create");
  // The C library keeps what it allocates here, where no search would find it.
  const UnwatchedBlocks unwatched;
  Thread* thread = take_a_place();
  if (thread == nullptr) {
    has_unknown_thread = true;
    return create(handle, attributes, body, argument);
  }
  thread->body = body;
  thread->argument = argument;
  const int error = create(handle, attributes, start_thread, thread);
  if (error != 0) thread->id = 0;
  return error;
}

PausedThreads::PausedThreads(void (*first)()) : has_all_(!has_unknown_thread) {
  before_pause = first;
  std::signal(SIGURG, pause_this_thread);
  // A thread may start another, in an earlier place, just before it is paused.
  for (int round = 0; round < 2; ++round) {
    for (Thread& thread : threads)
      has_all_ = has_all_ && (thread.paused_at != 0 || pause_thread(thread));
  }
}

PausedThreads::~PausedThreads() {
  std::signal(SIGURG, SIG_IGN);
  for (Thread& thread : threads) thread.paused_at = 0;
}

void PausedThreads::for_each_stack(void (*visit)(std::uintptr_t, std::uintptr_t)) const {
  for (const Thread& thread : threads) {
    if (thread.paused_at != 0) visit(thread.paused_at, thread.stack_end);
  }
}
#else
PausedThreads::PausedThreads(void (* /*first*/)()) : has_all_(false) {}
PausedThreads::~PausedThreads() = default;
void PausedThreads::for_each_stack(void (* /*visit*/)(std::uintptr_t, std::uintptr_t)) const {}
#endif

}  // namespace assay::runner
