#include "hash_functions.hpp"

#include <bit>

namespace {

__extension__ using Wide = unsigned __int128;

bool is_prime(std::uint64_t number) {
  for (std::uint64_t divisor = 2; divisor * divisor <= number; ++divisor) {
    if (number % divisor == 0) return false;
  }
  return true;
}

// Near a power of two, the remainder is little more than a sum of the key's bit fields.
bool is_far_from_powers_of_two(std::uint64_t number) {
  const std::uint64_t power = std::bit_floor(number);
  return 4 * number >= 5 * power && 4 * number <= 7 * power;
}

std::uint64_t power_of_ten(int exponent) {
  std::uint64_t power = 1;
  for (int i = 0; i < exponent; ++i) power *= 10;
  return power;
}

}  // namespace

std::uint64_t division_hash(std::uint64_t key, std::uint64_t m) { return key % m; }

std::uint64_t division_table_size(std::uint64_t n) {
  std::uint64_t m = n;
  while (!is_far_from_powers_of_two(m) || !is_prime(m)) ++m;
  return m;
}

std::uint64_t multiplication_hash(std::uint64_t key, std::uint64_t m) {
  // Wrapping around drops the integer part.
  const std::uint64_t fraction = key * 0x9E3779B97F4A7C15;
  return static_cast<std::uint64_t>((Wide{fraction} * m) >> 64);
}

std::uint64_t field_sum_hash(std::uint64_t key, int width, std::uint64_t m) {
  const std::uint64_t mask = (std::uint64_t{1} << width) - 1;
  std::uint64_t sum = 0;
  for (; key != 0; key >>= width) sum += key & mask;
  return sum % m;
}

std::uint64_t mid_square_hash(std::uint64_t key, int p, int q) {
  const Wide square = Wide{key} * key;
  return static_cast<std::uint64_t>(square / power_of_ten((p + 1) / 2) % power_of_ten(q));
}

// Fowler, Noll and Vo's FNV-1a. Its factor is odd, so no byte is ever pushed out of the hash.
std::uint64_t string_hash(std::string_view text, std::uint64_t m) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001B3;
  return hash % m;
}
