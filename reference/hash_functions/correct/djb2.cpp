// Another design: Bernstein's djb2 in 32 bits, a search that starts in the allowed range, and
// recursion.

#include <algorithm>
#include <numeric>

#include "hash_functions.hpp"

namespace {

__extension__ using Wide = unsigned __int128;

bool has_divisor(std::uint64_t number) {
  std::uint64_t divisor = 2;
  while (divisor * divisor <= number && number % divisor != 0) ++divisor;
  return divisor * divisor <= number;
}

Wide ten_to(int exponent) { return exponent == 0 ? 1 : 10 * ten_to(exponent - 1); }

}  // namespace

std::uint64_t division_hash(std::uint64_t key, std::uint64_t m) { return key < m ? key : key % m; }

std::uint64_t division_table_size(std::uint64_t n) {
  for (std::uint64_t power = 2;; power *= 2) {
    for (std::uint64_t m = std::max(n, (5 * power + 3) / 4); m <= 7 * power / 4; ++m) {
      if (!has_divisor(m)) return m;
    }
  }
}

std::uint64_t multiplication_hash(std::uint64_t key, std::uint64_t m) {
  const Wide one = Wide{1} << 64;
  return static_cast<std::uint64_t>(Wide{key} * 0x9E3779B97F4A7C15 % one * m / one);
}

std::uint64_t field_sum_hash(std::uint64_t key, int width, std::uint64_t m) {
  if (key == 0) return 0;
  const std::uint64_t rest = key >> width;
  return (key - (rest << width) + field_sum_hash(rest, width, m)) % m;
}

std::uint64_t mid_square_hash(std::uint64_t key, int p, int q) {
  const int dropped = p / 2 + p % 2;
  return static_cast<std::uint64_t>(Wide{key} * key % ten_to(dropped + q) / ten_to(dropped));
}

std::uint64_t string_hash(std::string_view text, std::uint64_t m) {
  const auto step = [](std::uint32_t hash, char letter) { return hash * 33 + letter; };
  return std::accumulate(text.begin(), text.end(), std::uint32_t{5381}, step) % m;
}
