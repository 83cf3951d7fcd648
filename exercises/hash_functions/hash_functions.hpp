#pragma once

#include <cstdint>
#include <string_view>

/// key mod m, for m >= 1.
std::uint64_t division_hash(std::uint64_t key, std::uint64_t m);

/// For 2 <= n <= 10^5: any prime m in [n, 2n] with 1.25 * 2^j <= m <= 1.75 * 2^j for some j.
std::uint64_t division_table_size(std::uint64_t n);

/// floor(((key * 0x9E3779B97F4A7C15 mod 2^64) * m) / 2^64), for m >= 1.
std::uint64_t multiplication_hash(std::uint64_t key, std::uint64_t m);

/// The sum of the key's fields of `width` bits, mod m, for 1 <= width <= 63 and m >= 1.
std::uint64_t field_sum_hash(std::uint64_t key, int width, std::uint64_t m);

/// floor(key^2 / 10^ceil(p / 2)) mod 10^q, for key < 10^p and 1 <= q <= p <= 18.
std::uint64_t mid_square_hash(std::uint64_t key, int p, int q);

/// A slot in [0, m), for 1 <= m < 2^32, by a method of your choice. The text may hold any bytes.
std::uint64_t string_hash(std::string_view text, std::uint64_t m);
