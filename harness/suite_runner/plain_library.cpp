// Makes the libraries act for a suite as they do without sanitizers and a sandbox.

#include "suite_runner/plain_library.hpp"

#include <cstdlib>
#include <cstring>
#include <new>

#include "runner/channel.hpp"
#include "runner/stop.hpp"
#include "suite_runner/library_function.hpp"

namespace assay::runner {
namespace {

thread_local protocol::Trace last_throw;

}  // namespace

void send_last_throw() {
  if (last_throw.addresses[0] != 0) send(protocol::Kind::trace, bytes_of(last_throw));
}

#ifdef __linux__
/// GoogleTest catches an exception only when the stack that threw it is gone.
void throw_exception(void* exception, void* type, void (*destroy)(void*)) asm("__cxa_throw");
void throw_exception(void* exception, void* type, void (*destroy)(void*)) {
  static const auto do_throw = library_function<decltype(&throw_exception)>("__cxa_throw");
  last_throw = trace_of(protocol::Trace::Event::exception);
  do_throw(exception, type, destroy);
}

/// GoogleTest captures output in /tmp, which only one kind of sandbox can offer.
int make_temporary_file(char* name) asm("mkstemp");
int make_temporary_file(char* name) {
  static const auto make = library_function<decltype(&make_temporary_file)>("mkstemp");
  constexpr std::string_view outside = "/tmp/";
  const std::string_view path = name;
  // The name must keep its length.
  if (path.starts_with(outside) && path.rfind('/') + 1 == outside.size())
    std::memcpy(name, "././/", outside.size());
  return make(name);
}
#endif

}  // namespace assay::runner

#if defined(__linux__) && defined(ASSAY_SANITIZED)
// ASan has its own version of each allocation function, and none throws or calls another. Here, as
// in the standard, they throw std::bad_alloc and end up in those that a suite has replaced.
namespace {

/// ASan's limit, from runner_environment.
constexpr std::size_t largest_block = std::size_t{512} << 20;

bool is_any_replaced();

template <class Result, class... Parameters>
Result call_sanitizer(void*& function, const char* symbol, Parameters... arguments) {
  if (function == nullptr) function = dlsym(RTLD_NEXT, symbol);
  return reinterpret_cast<Result (*)(Parameters...)>(function)(arguments...);
}

}  // namespace

#define ASSAY_IN_SANITIZER(Result, symbol, ...)                   \
  [&] {                                                           \
    static void* function = nullptr;                              \
    return call_sanitizer<Result>(function, symbol, __VA_ARGS__); \
  }()

extern "C" {

void* assay_new(std::size_t size) {
  if (size > largest_block) throw std::bad_alloc();
  return is_any_replaced() ? std::malloc(size) : ASSAY_IN_SANITIZER(void*, "_Znwm", size);
}

void* assay_new_array(std::size_t size) {
  if (size > largest_block || is_any_replaced()) return ::operator new(size);
  return ASSAY_IN_SANITIZER(void*, "_Znam", size);
}

void assay_delete(void* block) noexcept {
  is_any_replaced() ? std::free(block) : ASSAY_IN_SANITIZER(void, "_ZdlPv", block);
}

void assay_delete_array(void* block) noexcept {
  is_any_replaced() ? ::operator delete(block) : ASSAY_IN_SANITIZER(void, "_ZdaPv", block);
}

}  // extern "C"

[[gnu::weak, gnu::alias("assay_new")]] void* operator new(std::size_t size);
[[gnu::weak, gnu::alias("assay_new_array")]] void* operator new[](std::size_t size);
[[gnu::weak, gnu::alias("assay_delete")]] void operator delete(void* block) noexcept;
[[gnu::weak, gnu::alias("assay_delete_array")]] void operator delete[](void* block) noexcept;

[[gnu::weak]] void operator delete(void* block, std::size_t size) noexcept {
  is_any_replaced() ? ::operator delete(block) : ASSAY_IN_SANITIZER(void, "_ZdlPvm", block, size);
}

[[gnu::weak]] void operator delete[](void* block, std::size_t size) noexcept {
  is_any_replaced() ? ::operator delete[](block) : ASSAY_IN_SANITIZER(void, "_ZdaPvm", block, size);
}

[[gnu::weak]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept try {
  return ::operator new(size);
} catch (...) {
  return nullptr;
}

[[gnu::weak]] void* operator new[](std::size_t size, const std::nothrow_t& /*tag*/) noexcept try {
  return ::operator new[](size);
} catch (...) {
  return nullptr;
}

namespace {

bool is_any_replaced() {
  // The compiler would take a weak alias for the function that it names.
  void* (*volatile news[])(std::size_t) = {::operator new, ::operator new[] };
  void (*volatile deletes[])(void*) noexcept = {::operator delete, ::operator delete[] };
  return news[0] != assay_new || news[1] != assay_new_array || deletes[0] != assay_delete ||
         deletes[1] != assay_delete_array;
}

}  // namespace
#endif
