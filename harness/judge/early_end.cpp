#include "judge/early_end.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>

#include "assay/detail/codec.hpp"
#include "judge/advice.hpp"
#include "judge/locate.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

using protocol::Kind;

struct KnownError {
  std::string_view name;  ///< ASan's
  std::string_view problem;
  std::string_view advice;
  Status status = Status::crashed;
};

constexpr std::string_view outside_local = "goes outside a local array (stack-buffer-overflow)";
constexpr std::string_view enormous = "asks for an enormous block of memory";
constexpr std::string_view on_size =
    "Did the size go below 0 and wrap round, or was it never initialized?";
constexpr std::string_view on_null =
    "A pointer in the line shown is null. Think of an empty structure, and of the last node.";

constexpr KnownError memory_errors[] = {
    {"heap-buffer-overflow", "goes outside a block of heap memory (heap-buffer-overflow)",
     advice::index},
    {"heap-use-after-free", "uses memory after it was freed (heap-use-after-free)",
     "Take what you need before you free it, and leave no pointer or reference to it behind."},
    {"stack-buffer-", outside_local, advice::index},
    {"dynamic-stack-buffer-", outside_local, advice::index},
    {"global-buffer-overflow", "goes outside a global array (global-buffer-overflow)",
     advice::index},
    {"stack-use-after-", "uses a local variable after its end (stack-use-after-scope)",
     "A pointer or reference to a local variable or a temporary was kept or returned."},
    {"double-free", "frees the same memory twice (double-free)",
     "Two pointers own one block. Was an object copied without its memory, or a node freed but not "
     "unlinked?"},
    {"bad-free", "frees memory that it did not allocate (bad-free)",
     "Give `delete` only what `new` returned."},
    {"alloc-dealloc-mismatch", "frees memory in the wrong way: new needs delete, new[] delete[]",
     "Compare the two lines shown."},
    {"stack-overflow", "overflows the stack: the recursion is endless or far too deep",
     "Is there a base case, and does each call come closer to it?"},
    {"initialization-order-fiasco", "uses a global variable before it is initialized",
     "The globals of different files are initialized in no fixed order. Make that one a static "
     "variable inside a function that returns it."},
    {"allocation-size-too-big", enormous, on_size, Status::limit},
    {"out-of-memory", enormous, on_size, Status::limit},
    {"null-deref", "follows a null pointer", on_null},
    {"wild-", "follows a pointer that leads nowhere",
     "Was the pointer initialized? Is the index far out of range?"}};

/// Addresses differ from run to run, and a report must not.
std::string without_addresses(std::string text) {
  for (auto at = text.find("0x"); at != std::string::npos; at = text.find("0x", at + 1)) {
    text.replace(at, text.find_first_not_of("0123456789abcdef", at + 2) - at, "(address)");
  }
  return shortened(text, 200);
}

/// ASan prints these before the runner can send its report elsewhere.
std::string without_banners(const std::string& output) {
  return replaced(replaced(output, "AddressSanitizer:DEADLYSIGNAL\n", ""),
                  std::string(65, '=') + "\n", "");
}

Failure crash(const std::string& problem, std::string_view advice = "") {
  const std::string by_numbers = advice_on_numbers(problem);
  return {.status = Status::crashed,
          .problem = without_addresses(problem),
          .advice = by_numbers.empty() ? std::string(advice) : by_numbers};
}

Failure from_memory_error(protocol::MemoryError error) {
  error.name[sizeof error.name - 1] = '\0';
  const std::string name = error.name;
  const auto* known = std::find_if(std::begin(memory_errors), std::end(memory_errors),
                                   [&](auto& one) { return name.starts_with(one.name); });
  if (known == std::end(memory_errors)) return crash("memory error: " + name);
  Failure failure{.status = known->status,
                  .problem = std::string(known->problem),
                  .advice = std::string(known->advice),
                  .overflowed_stack = name == "stack-overflow"};
  // Only an access close to a block is described by it. Further away, the nearest block differs
  // from run to run.
  const auto offset = static_cast<std::int64_t>(error.address - error.block_start);
  if (error.block_start != 0 && offset >= -8 &&
      offset <= static_cast<std::int64_t>(error.block_size) + 8)
    failure.problem += fmt::format(": byte {} of a block of {}", offset, error.block_size);
  return failure;
}

Failure from_index(protocol::IndexOutside outside) {
  const auto as_signed = static_cast<std::int64_t>(outside.index);
  constexpr std::int64_t near = 1'000'000;
  const bool wrapped = as_signed < 0 && as_signed > -near;
  const bool wrapped_in_32_bits = outside.index <= UINT32_MAX && outside.index > UINT32_MAX - near;
  const std::string meaning = wrapped ? fmt::format(" ({} as an unsigned number)", as_signed) : "";
  return crash(
      fmt::format("uses index {}{} in an array of size {}", outside.index, meaning, outside.size),
      wrapped || wrapped_in_32_bits ? advice::wrapped : advice::index);
}

Failure from_undefined_behaviour(std::string description) {
  if (!description.empty()) description.replace(0, 1, lowercase(description.substr(0, 1)));
  constexpr std::pair<std::string_view, std::string_view> known[] = {
      {"without returning a value", advice::missing_return},
      // g++ returns null in place of a reference to a local variable.
      {"reference binding to null",
       "Does the line return a reference to a local variable, or follow a null pointer?"},
      {"null pointer", on_null},
      {"out of bounds", advice::index},
      {"division by zero", advice::division},
      {"overflow", "The result does not fit its type. Use a wider or an unsigned one."}};
  const auto* found = std::find_if(std::begin(known), std::end(known),
                                   [&](auto& one) { return contains(description, one.first); });
  return crash("has undefined behaviour: " + description,
               found != std::end(known) ? found->second : "");
}

Failure from_signal(int number) {
  if (number == SIGSYS) return {.status = Status::limit, .problem = "tries to start a process"};
  if (number == SIGFPE) return crash("divides by zero", advice::division);
  return crash(number == SIGABRT ? "aborts" : fmt::format("is ended by signal {}", number));
}

/// On a small case only an endless loop reaches a limit. On a large one, slow code does too.
Failure unfinished(bool large_case, bool by_timer) {
  return {
      .status = Status::timeout,
      .problem = fmt::format("{}: stopped at the limit on {}",
                             large_case ? "does far too much work, or never ends" : "does not end",
                             by_timer ? "time" : "steps"),
      .advice = advice::endless,
      .by_timer = by_timer};
}

Failure from_last_word(const EarlyEnd& early_end, bool large_case) {
  const std::string& payload = early_end.payload;
  switch (*early_end.reason) {
    case Kind::misuse:
      return {.status = Status::crashed, .problem = shortened(payload, 200)};
    case Kind::index_outside:
      return from_index(from_bytes<protocol::IndexOutside>(payload));
    case Kind::starts_process:
      return {
          .status = Status::limit,
          .problem = "tries to start a process with " + shortened(payload, 20) + "()",
          .advice = "A solution may not start a program, at home or at grading. Remove that call."};
    case Kind::memory_error:
      return from_memory_error(from_bytes<protocol::MemoryError>(payload));
    case Kind::undefined_behaviour:
      return from_undefined_behaviour(payload);
    case Kind::assertion:
      return crash("stops, since the assertion '" + payload + "' failed");
    case Kind::library_assertion:
      return crash(payload == "__n < this->size()"
                       ? "uses an index past the end of a container"
                       : "breaks a rule of the standard library: assertion '" + payload +
                             "' failed");
    case Kind::uncaught_exception:
      return crash("throws where no exception may leave");
    case Kind::signal:
      return from_signal(detail::decoded<int>(payload));
    case Kind::too_many_steps:
      return unfinished(large_case, /*by_timer=*/false);
    case Kind::too_much_time:
      return unfinished(large_case, /*by_timer=*/true);
    case Kind::too_much_memory:
      return {.status = Status::limit,
              .problem = "allocates more memory than the limit allows",
              .advice = "Does a loop allocate without end, or is the size far too large?"};
    case Kind::leak:
      return {.problem = fmt::format("leaks memory: {} block(s) never freed",
                                     detail::decoded<std::int64_t>(payload)),
              .advice = advice::leak};
    case Kind::unwritten: {
      const auto stub = detail::decoded<protocol::Unwritten>(payload);
      const std::string file = shortened(fs::path(stub.file).filename().string(), 100);
      return {.status = Status::not_implemented,
              .problem = fmt::format("{} is not written yet ({}:{})", shortened(stub.function, 100),
                                     file, stub.line),
              .file = file,
              .line = stub.line};
    }
    case Kind::not_built: {
      const auto gap = detail::decoded<protocol::NotBuilt>(payload);
      return {.status = Status::build_failed,
              .problem = shortened(gap.message, 2000),
              .file = shortened(gap.file, 200),
              .line = gap.line};
    }
    default:
      throw GraderFault(shortened(payload, 300));
  }
}

Failure from_ending(const EarlyEnd& early_end, bool large_case) {
  const auto& [status, broken, output] = early_end.ending;
  if (broken == Limit::none) {
    return status > 128 ? from_signal(status - 128)
                        : crash(fmt::format("ends the program early, with exit status {}", status));
  }
  if (broken != Limit::cpu && broken != Limit::asleep) {
    return {
        .status = Status::limit, .problem = describe(broken, early_end.limits), .by_timer = true};
  }
  if (broken != Limit::asleep) return unfinished(large_case, /*by_timer=*/true);
  return {
      .status = Status::timeout, .problem = "does not end: it sleeps or waits", .by_timer = true};
}

}  // namespace

Failure explain(const EarlyEnd& early_end, const Job& job, bool large_case, bool locate) {
  if (early_end.garbled) throw detail::Garbled();
  Failure failure =
      early_end.reason ? from_last_word(early_end, large_case) : from_ending(early_end, large_case);
  if (failure.status == Status::not_implemented || failure.status == Status::build_failed)
    return failure;
  if (early_end.before_main)
    failure.problem = "while its global variables are set up, the solution " + failure.problem;
  failure.at_clean_up = early_end.at_clean_up;
  failure.printed = without_banners(early_end.ending.output);
  if (!locate) return failure;
  try_to_explain([&] {
    add_locations(failure, early_end.traces, job);
    add_refused_file(failure, early_end.events, job);
  });
  return failure;
}

}  // namespace assay::judge
