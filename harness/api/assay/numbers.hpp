#pragma once

#include <cmath>
#include <cstdint>

namespace assay {

__extension__ using Wide = unsigned __int128;

/// By trial division, so for n up to about 2^40.
constexpr bool is_prime(std::uint64_t n) {
  for (std::uint64_t divisor = 2; divisor <= n / divisor; ++divisor) {
    if (n % divisor == 0) return false;
  }
  return n >= 2;
}

/// The least prime that is at least n.
constexpr std::uint64_t prime_from(std::uint64_t n) {
  while (!is_prime(n)) ++n;
  return n;
}

/// Orders of growth for `expect_growth`.
namespace growth {

inline double constant(double /*n*/) { return 1; }
inline double logarithmic(double n) { return std::log2(n + 1); }
inline double linear(double n) { return n; }
inline double n_log_n(double n) { return n * logarithmic(n); }

}  // namespace growth
}  // namespace assay
