#pragma once

#include <cstdint>

namespace assay::experiment {

/// The exit status of a program that reached a `not_implemented()`.
inline constexpr int exit_unwritten = 77;

/// From now on, the program is stopped once it has taken that many more steps.
void allow_steps(std::int64_t steps);

}  // namespace assay::experiment
