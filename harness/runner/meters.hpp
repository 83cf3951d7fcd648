#pragma once

#include <cstddef>
#include <cstdint>

// Counts the solution's steps and heap blocks, and stops it at a limit. Unlike a timer, a count
// gives the same verdict on a busy machine; unlike LeakSanitizer, it needs no ptrace.
namespace assay::runner {

void start_meters();

/// From now on, allow this much more.
void set_limits(std::int64_t steps, std::int64_t heap_bytes);
void lift_limits();

/// Steps miss a loop inside a library, and under g++ one with no statement at all. The judge has a
/// timer too, but only this one can say where the solution was. 0 turns it off.
void set_cpu_timer(double seconds);

std::int64_t live_blocks();

/// From now on, tells `watcher` of each block that is allocated or freed.
void watch_blocks(void (*watcher)(std::uintptr_t start, std::size_t size, bool is_new));

/// While on, sends a trace of each allocation, up to a few dozen.
void trace_allocations(bool on);

/// Remembers the blocks allocated from now on, until they are freed.
void track_blocks();
void stop_tracking();

/// Prints where one of the remembered blocks was allocated, if a sanitizer knows.
void print_origin_of_tracked_block();

}  // namespace assay::runner
