#include "runner/stop.hpp"

#include <unistd.h>
#include <unwind.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <span>

#include "runner/channel.hpp"
#include "runner/meters.hpp"

#ifdef ASSAY_SANITIZED
extern "C" {
void __sanitizer_print_stack_trace();
const char* __asan_get_report_description();
void* __asan_get_report_address();
const char* __asan_locate_address(void* address, char* name, std::size_t room, void** start,
                                  std::size_t* size);
void __ubsan_get_current_report_data(const char** kind, const char** message, const char** file,
                                     unsigned* line, unsigned* column, char** address);
}
#endif

namespace assay::runner {
namespace {

using protocol::Kind;

bool under_debugger = false;
bool announced = false;
void (*handle_assertion)() = nullptr;

void stop_at_signal(int number) { stop_here(Kind::signal, bytes_of(number)); }

/// How far the loader has moved the program. Only macOS cannot link one for fixed addresses.
std::uint64_t load_offset() {
#ifdef __APPLE__
  return _dyld_get_image_vmaddr_slide(0);
#else
  return 0;
#endif
}

[[noreturn]] void stop_at_assertion(Kind reason, const char* condition) {
  if (!under_debugger) stop_here(reason, condition != nullptr ? condition : "");
  std::fprintf(stderr, "Assertion failed: %s\n", condition);
  std::abort();
}

}  // namespace

void report_crashes() {
  for (const int number : {SIGABRT, SIGFPE, SIGILL, SIGTRAP}) std::signal(number, stop_at_signal);
  std::set_terminate([] {
    if (under_debugger) std::abort();
    stop_here(Kind::uncaught_exception);
  });
}

void leave_crashes_to_debugger() { under_debugger = true; }

AssertionHandler::AssertionHandler(void (*handle)()) { handle_assertion = handle; }
AssertionHandler::~AssertionHandler() { handle_assertion = nullptr; }

void announce_stop(Kind reason, std::string_view payload) {
  if (announced) return;
  announced = true;
  lift_limits();
  set_cpu_timer(0);
  // A line that the solution had half printed would otherwise be lost.
  std::fflush(stdout);
  std::fflush(stderr);
  if (under_debugger) return;
  send(reason, payload);
  flush();
  dup2(protocol::channel, STDERR_FILENO);
}

void leave(Kind reason, std::string_view payload) {
  announce_stop(reason, payload);
  _exit(1);
}

void stop_here(Kind reason, std::string_view payload) {
  const bool is_assertion = reason == Kind::assertion || reason == Kind::library_assertion ||
                            reason == Kind::index_outside;
  if (is_assertion && handle_assertion != nullptr) handle_assertion();
  announce_stop(reason, payload);
#ifdef ASSAY_SANITIZED
  __sanitizer_print_stack_trace();
#endif
  _exit(1);
}

protocol::Trace trace_of(protocol::Trace::Event event, std::string_view text) {
  protocol::Trace trace{event, {}, {}};
  text.copy(trace.text, sizeof trace.text - 1);
  std::span<std::uint64_t> room(trace.addresses);
  _Unwind_Backtrace(
      [](_Unwind_Context* frame, void* state) {
        auto& rest = *static_cast<std::span<std::uint64_t>*>(state);
        rest.front() =
            _Unwind_GetIP(frame) - load_offset() - 1;  // within the call, and not after it
        rest = rest.subspan(1);
        return rest.empty() ? _URC_END_OF_STACK : _URC_NO_REASON;
      },
      &room);
  return trace;
}

void send_trace(protocol::Trace::Event event, std::string_view text) {
  if (!under_debugger) send(Kind::trace, bytes_of(trace_of(event, text)));
}

void stop_at_leak(std::int64_t blocks) {
  announce_stop(Kind::leak, bytes_of(blocks));
  print_origin_of_tracked_block();
  _exit(1);
}

}  // namespace assay::runner

// What `assert` calls in Darwin and in glibc, and a failed precondition in libstdc++. With other
// libraries, both end as an abort.
#ifdef __APPLE__
extern "C" void __assert_rtn(const char* /*function*/, const char* /*file*/, int /*line*/,
                             const char* condition) {
#else
extern "C" [[noreturn]] void __assert_fail(const char* condition, const char* /*file*/,
                                           unsigned /*line*/, const char* /*function*/) noexcept {
#endif
  assay::runner::stop_at_assertion(assay::protocol::Kind::assertion, condition);
}

#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE >= 12
namespace std {
void __glibcxx_assert_fail(const char* /*file*/, int /*line*/, const char* /*function*/,
                           const char* condition) noexcept {
  assay::runner::stop_at_assertion(assay::protocol::Kind::library_assertion, condition);
}
}  // namespace std
#endif

#ifdef ASSAY_SANITIZED
// The sanitizers call these just before they print a report.
extern "C" void __asan_on_error() {
  assay::protocol::MemoryError error{};
  const std::string_view name = __asan_get_report_description();
  name.copy(error.name, sizeof error.name - 1);
  error.address = reinterpret_cast<std::uintptr_t>(__asan_get_report_address());
  if (name == "heap-buffer-overflow") {
    void* start = nullptr;
    std::size_t size = 0;
    __asan_locate_address(__asan_get_report_address(), nullptr, 0, &start, &size);
    error.block_start = reinterpret_cast<std::uintptr_t>(start);
    error.block_size = size;
  }
  assay::runner::announce_stop(assay::protocol::Kind::memory_error, assay::runner::bytes_of(error));
}

extern "C" void __ubsan_on_report() {
  const char* kind = nullptr;
  const char* message = nullptr;
  const char* file = nullptr;
  unsigned line = 0;
  unsigned column = 0;
  char* address = nullptr;
  __ubsan_get_current_report_data(&kind, &message, &file, &line, &column, &address);
  assay::runner::announce_stop(assay::protocol::Kind::undefined_behaviour, message);
}
#endif
