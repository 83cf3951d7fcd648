#pragma once

#include <string>

#include "compile/cache.hpp"

namespace assay {

/// Why a sanitized program cannot be built or started on this machine just now, or "" if it can.
std::string sanitizer_trouble(const Cache& cache);

}  // namespace assay
