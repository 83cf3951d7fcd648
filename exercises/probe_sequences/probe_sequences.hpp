#pragma once

#include <cstdint>

// Each function gives the slot in [0, m) of probe number i, where h = key mod m is the home slot.
// Every key is valid, and 0 <= i < m < 2^63.

/// (h + i) mod m
std::uint64_t linear_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m);

/// (h + i^2) mod m
std::uint64_t quadratic_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m);

/// (h - (-1)^i * ceil(i / 2)^2) mod m, which is h, h + 1, h - 1, h + 4, h - 4, ...
std::uint64_t alternating_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m);

/// (h + i * step) mod m, where step = 1 + key mod (m - 1) and m >= 2
std::uint64_t double_hash_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m);
