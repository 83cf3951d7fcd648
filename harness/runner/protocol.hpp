#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "assay/counts.hpp"

// What judge and runner say to each other. Each message is a header and an encoded payload.
namespace assay::protocol {

inline constexpr int channel = 3;

enum class Kind : std::uint32_t {
  request,  ///< Request, or what the judge tells a suite runner; all others come from a runner
  started,  ///< before any of the solution's code has run
  ready,
  answer,            ///< Answer, one per call
  picture,           ///< text; in a detailed case, before each answer
  trace,             ///< Trace
  parameter,         ///< text; that of a suite's test
  failed_assertion,  ///< this and the next four are in suite_runner/protocol.hpp.
  property_case,
  falsified,
  comparison,
  sample,
  done,  ///< Done, or TestDone. Nothing else completes a case or a test.
  // After any of the following, the runner adds stack traces as plain text, and ends.
  unwritten,       ///< Unwritten
  not_built,       ///< NotBuilt
  misuse,          ///< text
  index_outside,   ///< IndexOutside
  starts_process,  ///< the name of the function
  too_many_steps,
  too_much_time,
  too_much_memory,
  leak,                 ///< the number of blocks
  memory_error,         ///< MemoryError
  undefined_behaviour,  ///< UBSan's description
  assertion,            ///< the condition
  library_assertion,    ///< the condition, from within the standard library
  uncaught_exception,
  signal,        ///< its number
  broken_trials  ///< text
};

struct Header {
  Kind kind;
  std::uint32_t size;
};

/// It holds views and not strings, since allocations are slow under ASan.
struct Call {
  std::string_view story;
  std::string_view arguments;
};

struct Request {
  std::vector<Call> calls;
  std::int64_t most_steps;
  std::int64_t most_heap_bytes;
  double most_cpu_seconds;  ///< 0 for no limit
  bool muted;               ///< nobody will read what it prints, and it may print millions of lines
  bool detailed;            ///< send each answer at once, so that a crash shows its call
  bool stop_at_leak;
  bool destroy_at_end;            ///< false once a destructor is known to crash
  std::int64_t traced_call = -1;  ///< whose allocations are to be sent as traces
  bool looks_closer = false;      ///< it only asks for the picture of `draw_failure_with`
};

struct Answer {
  std::string result{};
  Counts cost{};
  std::vector<std::string> exception{};  ///< the classes that it belongs to, most derived first
  std::string what{};
};

struct Done {
  std::int64_t steps;
  std::int64_t heap_bytes;  ///< in use in the whole process, what earlier cases leaked included
};

// The next three are sent as their bytes, from places where nothing can be allocated.

/// Where the solution did something that may explain a failure.
struct Trace {
  enum class Event : std::uint32_t { allocation, refused_file, exception, wait };
  Event event;
  char text[124];               ///< for a file, the call; ends with a zero
  std::uint64_t addresses[32];  ///< innermost first, then zeros
};

struct IndexOutside {
  std::uint64_t index;
  std::uint64_t size;
};

struct MemoryError {
  char name[48];  ///< ASan's; ends with a zero
  std::uint64_t address;
  std::uint64_t block_start;  ///< of the nearest block on the heap, or 0
  std::uint64_t block_size;
};

struct Unwritten {
  std::string function;
  std::string file;
  int line;
};

struct NotBuilt {
  std::string message;
  std::string file;
  int line;
};

}  // namespace assay::protocol
