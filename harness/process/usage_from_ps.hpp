#pragma once

#include <string_view>

#include "process/usage.hpp"

namespace assay {

/// For a system without /proc. It may be a tenth of a second old, and counts a process as one
/// thread.
std::optional<Usage> usage_from_ps(pid_t root);

/// `listing` has a line for each process: its id, its parent's, its state, KiB and CPU time.
std::optional<Usage> usage_in_listing(std::string_view listing, pid_t root);

}  // namespace assay
