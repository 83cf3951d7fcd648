// Another design: no 128-bit numbers, the largest table size, and a polynomial in base 31 mod m.

#include <vector>

#include "hash_functions.hpp"

namespace {

bool is_good_size(std::uint64_t m) {
  std::uint64_t power = 1;
  while (2 * power <= m) power *= 2;
  if (4 * m < 5 * power || 4 * m > 7 * power || m % 2 == 0) return false;
  for (std::uint64_t divisor = 3; divisor <= m / divisor; divisor += 2) {
    if (m % divisor == 0) return false;
  }
  return true;
}

}  // namespace

std::uint64_t division_hash(std::uint64_t key, std::uint64_t m) { return key - key / m * m; }

std::uint64_t division_table_size(std::uint64_t n) {
  std::uint64_t m = 2 * n;
  while (!is_good_size(m)) --m;
  return m;
}

std::uint64_t multiplication_hash(std::uint64_t key, std::uint64_t m) {
  constexpr std::uint64_t low = 0xFFFFFFFF;
  const std::uint64_t fraction = key * 0x9E3779B97F4A7C15;
  const std::uint64_t first = (fraction >> 32) * (m & low) + ((fraction & low) * (m & low) >> 32);
  const std::uint64_t second = (fraction & low) * (m >> 32) + (first & low);
  return (fraction >> 32) * (m >> 32) + (first >> 32) + (second >> 32);
}

std::uint64_t field_sum_hash(std::uint64_t key, int width, std::uint64_t m) {
  std::uint64_t sum = 0;
  for (int bit = 0; bit < 64; ++bit) sum += (key >> bit & 1) << bit % width;
  return sum % m;
}

std::uint64_t mid_square_hash(std::uint64_t key, int p, int q) {
  std::vector<std::uint64_t> digits;
  for (std::uint64_t rest = key, carry = 0; digits.size() < 36; rest /= 10) {
    carry += rest % 10 * key;
    digits.push_back(carry % 10);
    carry /= 10;
  }
  std::uint64_t middle = 0;
  for (int i = q - 1; i >= 0; --i) middle = 10 * middle + digits[p - p / 2 + i];
  return middle;
}

std::uint64_t string_hash(std::string_view text, std::uint64_t m) {
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    hash = (hash * 31 + static_cast<unsigned char>(text[i])) % m;
  }
  return hash;
}
