// Takes the runner's place in a student's own program or tests. It reports to the terminal.

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "assay/driver.hpp"
#include "assay/not_implemented.hpp"
#include "experiment/runtime.hpp"
#include "runner/sanitizer_options.hpp"
#include "runner/start.hpp"

#ifdef ASSAY_SANITIZED
extern "C" {
void __sanitizer_print_stack_trace();
int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void*, std::size_t),
                                              void (*)(const volatile void*));
int __sanitizer_get_ownership(const volatile void*);
std::size_t __sanitizer_get_allocated_size(const volatile void*);
void __sanitizer_set_death_callback(void (*)());
}
#endif

namespace assay {
namespace {

std::int64_t last_step = INT64_MAX;

/// Whether a debugger is attached, as when an IDE has started this. Only Linux is asked.
bool is_debugged() {
  std::FILE* status = std::fopen("/proc/self/status", "r");
  if (status == nullptr) return false;
  int tracer = 0;
  for (char line[256]; std::fgets(line, sizeof line, status) != nullptr;)
    std::sscanf(line, "TracerPid: %d", &tracer);
  std::fclose(status);
  return tracer != 0;
}

bool under_debugger = false;

void stop_in_debugger() {
  if (under_debugger) std::raise(SIGTRAP);
}

[[noreturn]] void stop_with_trace() {
  last_step = INT64_MAX;
  std::fflush(nullptr);
#ifdef ASSAY_SANITIZED
  __sanitizer_print_stack_trace();
#endif
  stop_in_debugger();
  _exit(1);
}

}  // namespace

void start_program() {
  under_debugger = is_debugged();
  // What was printed before a crash must show, also in a pipe.
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
#ifdef ASSAY_SANITIZED
  __sanitizer_set_death_callback(stop_in_debugger);
  __sanitizer_install_malloc_and_free_hooks(
      [](const volatile void* block, std::size_t /*asked_for*/) {
        ++detail::counts.allocations;
        detail::counts.heap_bytes +=
            static_cast<std::int64_t>(__sanitizer_get_allocated_size(block));
      },
      [](const volatile void* block) {
        if (__sanitizer_get_ownership(block) == 0) return;
        detail::counts.heap_bytes -=
            static_cast<std::int64_t>(__sanitizer_get_allocated_size(block));
      });
#endif
}

void experiment::allow_steps(std::int64_t steps) { last_step = detail::counts.steps + steps; }

// trials.cpp is linked in for what else it defines. No trial runs here, so these do nothing.
void detail::add_trial(std::string_view /*story*/, Implementation /*implementation*/) {}
void detail::at_end_of_case(void (* /*clean_up*/)(bool destroy)) {}
void draw_state_with(std::function<std::string()> /*picture*/) {}
void draw_failure_with(std::function<std::string(const std::vector<PastCall>&)> /*picture*/) {}
std::string picture_of_slots(const std::vector<std::string>& /*slots*/) { return ""; }

void detail::misuse(const char* what) {
  std::fprintf(stderr, "Your code %s.\n", what);
  stop_with_trace();
}

void detail::index_outside(std::uint64_t index, std::uint64_t size) {
  std::fprintf(stderr, "Your code used index %llu in an array of size %llu.\n",
               static_cast<unsigned long long>(index), static_cast<unsigned long long>(size));
  stop_with_trace();
}

void not_implemented(const char* function, const char* file, int line) {
  std::fflush(nullptr);
  std::fprintf(stderr, "%s (%s:%d) is not written yet.\n", function, file, line);
  _exit(experiment::exit_unwritten);
}

}  // namespace assay

#ifdef ASSAY_SANITIZED
// They are compiled in, since an IDE starts this program without Assay.
extern "C" {
const char* __asan_default_options() { return assay::options_for_terminal.address; }
const char* __ubsan_default_options() { return assay::options_for_terminal.undefined; }
int __lsan_is_turned_off() { return assay::under_debugger ? 1 : 0; }  // it cannot work there
void __ubsan_on_report() { assay::stop_in_debugger(); }
}
#endif

// -fsanitize-coverage=trace-pc puts a call to this into each basic block of the student's code.
extern "C" void __sanitizer_cov_trace_pc() {
  if (++assay::detail::counts.steps <= assay::last_step) return;
  std::fputs("This test does not end, or does far too much work. It was stopped here:\n", stderr);
  assay::stop_with_trace();
}
