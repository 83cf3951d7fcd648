#pragma once

#include <optional>
#include <string_view>

#include "runner/protocol.hpp"

namespace assay::runner {

/// The next request on a descriptor, or nothing at its end. It is valid until the next call.
std::optional<protocol::Request> receive(int descriptor);

/// Buffers a message without allocating, so it neither counts as a leak nor needs a sound heap.
void send(protocol::Kind kind, std::string_view payload = {});
void flush();

/// Sends a last message and ends the process.
[[noreturn]] void leave(protocol::Kind kind, std::string_view payload = {});

/// The same, after printing where the solution is.
[[noreturn]] void stop_here(protocol::Kind kind, std::string_view payload = {});

/// Starts the report that the judge reads a location from.
void mark_stop();

}  // namespace assay::runner
