#include "judge/autopsy.hpp"

#include <fmt/core.h>

#include <csignal>

#include "assay/detail/codec.hpp"
#include "judge/locate.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

using protocol::Kind;

struct Symptom {
  std::string_view in_report;
  std::string_view problem;
  Status status = Status::crashed;
};

// The first match counts.
constexpr Symptom symptoms[] = {
    {"heap-buffer-overflow", "goes outside a block of heap memory (heap-buffer-overflow)"},
    {"heap-use-after-free", "uses memory after it was freed (heap-use-after-free)"},
    {"stack-buffer-", "goes outside a local array (stack-buffer-overflow)"},
    {"global-buffer-overflow", "goes outside a global array (global-buffer-overflow)"},
    {"stack-use-after-", "uses a local variable after its end (stack-use-after-scope)"},
    {"attempting double-free", "frees the same memory twice (double-free)"},
    {"attempting free on", "frees memory that it did not allocate (bad-free)"},
    {"alloc-dealloc-mismatch", "frees memory in the wrong way: new needs delete, new[] delete[]"},
    {"stack-overflow", "overflows the stack: the recursion is endless or far too deep"},
    {"requested allocation size", "asks for an enormous block of memory", Status::limit},
    {"points to the zero page", "follows a null pointer"},
    {"AddressSanitizer: SEGV", "follows a pointer that leads nowhere; was it initialized?"},
    {"AddressSanitizer: FPE", "divides by zero"},
    {"AddressSanitizer: ABRT", "aborts"}};

/// Where the last words of a sanitizer, an assertion or the runner begin.
std::size_t start_of_report(std::string_view output) {
  std::size_t start = output.size();
  for (const std::string_view sign :
       {protocol::stop_marker + 1, "AddressSanitizer:DEADLYSIGNAL",
        "==========================", ": runtime error: ", "Assertion ", "terminate called"}) {
    if (const auto found = output.find(sign); found != std::string_view::npos) {
      start = std::min(start, output.rfind('\n', found) + 1);
    }
  }
  return start;
}

std::string rest_of_line(std::string_view text, std::string_view after) {
  const auto start = text.find(after) + after.size();
  return std::string(text.substr(start, text.find('\n', start) - start));
}

/// Addresses differ from run to run, and a report must not.
std::string without_addresses(std::string text) {
  for (auto at = text.find("0x"); at != std::string::npos; at = text.find("0x", at + 1)) {
    text.replace(at, text.find_first_not_of("0123456789abcdef", at + 2) - at, "(address)");
  }
  return shortened(text, 200);
}

Failure from_last_word(const Death& death) {
  switch (*death.last_word) {
    case Kind::misuse:
      return {.status = Status::crashed, .problem = shortened(death.payload, 200)};
    case Kind::too_many_steps:
      return {.status = Status::timeout, .problem = "does not end: stopped at the limit on steps"};
    case Kind::too_much_time:
      return {.status = Status::timeout,
              .problem = "does not end: stopped at the limit on time",
              .by_timer = true};
    case Kind::too_much_memory:
      return {.status = Status::limit, .problem = "allocates more memory than the limit allows"};
    case Kind::leak:
      return {.problem = fmt::format("leaks memory: {} block(s) never freed",
                                     detail::decoded<std::int64_t>(death.payload))};
    case Kind::unwritten: {
      const auto stub = detail::decoded<protocol::Unwritten>(death.payload);
      const std::string file = shortened(fs::path(stub.file).filename().string(), 100);
      return {.status = Status::not_implemented,
              .problem = fmt::format("{} is not written yet ({}:{})", shortened(stub.function, 100),
                                     file, stub.line),
              .file = file,
              .line = stub.line};
    }
    default:
      throw GraderFault(shortened(death.payload, 300));
  }
}

Failure from_limit(const Death& death) {
  const Limit broken = death.ending.broken;
  if (broken != Limit::cpu && broken != Limit::asleep && broken != Limit::wall) {
    return {.status = Status::limit, .problem = describe(broken, death.limits), .by_timer = true};
  }
  const auto* how = broken == Limit::asleep ? "it sleeps or waits" : "stopped at the limit on time";
  return {
      .status = Status::timeout, .problem = fmt::format("does not end: {}", how), .by_timer = true};
}

Failure from_crash(std::string_view report, int status) {
  const auto crashed = [](const std::string& problem) {
    return Failure{.status = Status::crashed, .problem = without_addresses(problem)};
  };
  if (status == 128 + SIGSYS)
    return {.status = Status::limit, .problem = "tries to start a process"};
  if (contains(report, "runtime error: ")) {
    return crashed("undefined behaviour: " + rest_of_line(report, "runtime error: "));
  }
  if (contains(report, "Assertion '__n < this->size()'")) {
    return crashed("uses an index past the end of a container");
  }
  if (contains(report, "Assertion "))
    return crashed("assertion " + rest_of_line(report, "Assertion "));
  if (contains(report, "terminate called")) return crashed("throws where no exception may leave");
  for (const auto& symptom : symptoms) {
    if (!contains(report, symptom.in_report)) continue;
    return {.status = symptom.status, .problem = std::string(symptom.problem)};
  }
  if (contains(report, "ERROR: AddressSanitizer: ")) {
    return crashed("memory error: " + rest_of_line(report, "ERROR: AddressSanitizer: "));
  }
  if (status > 128) return crashed(fmt::format("is ended by signal {}", status - 128));
  return crashed(fmt::format("ends the program early, with exit status {}", status));
}

}  // namespace

Failure explain(const Death& death, const Job& job, bool locate) {
  if (death.garbled) throw detail::Garbled();
  const std::string_view output = death.ending.output;
  const std::string_view report = output.substr(start_of_report(output));
  Failure failure = death.last_word                      ? from_last_word(death)
                    : death.ending.broken != Limit::none ? from_limit(death)
                                                         : from_crash(report, death.ending.status);
  if (failure.status == Status::not_implemented) return failure;
  if (death.before_main)
    failure.problem = "while its global variables are set up, the solution " + failure.problem;
  failure.printed = output.substr(0, output.size() - report.size());
  if (locate) add_locations(failure, report, job);
  return failure;
}

}  // namespace assay::judge
