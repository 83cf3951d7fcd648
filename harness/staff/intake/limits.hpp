#pragma once

#include <cstdint>

#include "support/files.hpp"

/// What one submission may hold. docs/submissions.md states the same figures.
namespace assay::intake_limits {

constexpr std::uint64_t entries = 100'000;
constexpr std::uint64_t unpacked_bytes = 2048 * mebibyte;
constexpr std::uint64_t source_bytes = 4 * mebibyte;
constexpr std::uint64_t candidate_bytes = 64 * mebibyte;
constexpr std::uint64_t inner_archive_bytes = 256 * mebibyte;
constexpr std::uint64_t archive_depth = 5;
constexpr std::uint64_t folder_depth = 64;
constexpr std::uint64_t path_bytes = 2048;

}  // namespace assay::intake_limits
