#pragma once

#include <cstddef>
#include <functional>

namespace assay {

/// The cores that this process may use.
unsigned available_cores();

/// Calls `work(0)` to `work(count - 1)` on up to `jobs` threads. After an exception no further
/// call starts, and the first one is thrown again here.
void in_parallel(std::size_t count, std::size_t jobs, const std::function<void(std::size_t)>& work);

}  // namespace assay
