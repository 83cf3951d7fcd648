#pragma once

#include <string_view>

#include "runner/protocol.hpp"

// How a runner ends in the middle of a case. The reason and the stack traces go through the
// channel, apart from what the solution prints, so that no printed text can pass for them.
namespace assay::runner {

/// From now on a sanitizer's finding, a failed assertion, an exception that cannot leave and a
/// fatal signal each send their reason.
void report_crashes();

/// For a debugger, which shows crashes itself and reads no channel.
void leave_crashes_to_debugger();

/// While it lives, a failed assertion or a checked index calls this in place of ending the process.
class AssertionHandler {
 public:
  explicit AssertionHandler(void (*handle)());
  ~AssertionHandler();
};

/// Sends the reason, and turns standard error into the channel for the traces that follow.
void announce_stop(protocol::Kind reason, std::string_view payload = {});

/// Announces the stop and ends the process.
[[noreturn]] void leave(protocol::Kind reason, std::string_view payload = {});

/// The same, with a trace of where the solution is.
[[noreturn]] void stop_here(protocol::Kind reason, std::string_view payload = {});

/// The same, with a trace of where one of the tracked blocks was allocated.
[[noreturn]] void stop_at_leak(std::int64_t blocks);

/// Where the solution is. Neither of these allocates.
protocol::Trace trace_of(protocol::Trace::Event event, std::string_view text = {});
void send_trace(protocol::Trace::Event event, std::string_view text = {});

}  // namespace assay::runner
