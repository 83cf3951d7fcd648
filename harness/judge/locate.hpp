#pragma once

#include <string_view>

#include "job/job.hpp"
#include "judge/failure.hpp"

namespace assay::judge {

/// Finds the student's own line in each stack trace of a sanitizer's report, and quotes it.
void add_locations(Failure& failure, std::string_view report, const Job& job);

/// Adds the first of the student's lines among the events of this kind.
void add_event(Failure& failure, const std::string& role,
               const std::vector<protocol::Trace>& events, protocol::Trace::Event kind,
               const Job& job);

/// Adds the student's line at which each thread waits.
void add_waits(Failure& failure, const std::vector<protocol::Trace>& events, const Job& job);

/// If a file could not be opened, that may be the cause.
void add_refused_file(Failure& failure, const std::vector<protocol::Trace>& events, const Job& job);

}  // namespace assay::judge
