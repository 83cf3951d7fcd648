#pragma once

#include <cstdint>
#include <vector>

#include "assay/random.hpp"

using assay::Random;

// The dot-product family, for a prime m < 2^63 and keys below 2^bits, where 1 <= bits <= 64.
// A key has k = ceil(bits / w) parts of w = floor(log2 m) bits each.

/// The key's k parts, the least significant first.
std::vector<std::uint64_t> split_key(std::uint64_t key, unsigned bits, std::uint64_t m);

/// A uniformly random member: k coefficients, each in [0, m).
std::vector<std::uint64_t> draw_dot(Random& random, unsigned bits, std::uint64_t m);

/// (a[0] * x[0] + ... + a[k - 1] * x[k - 1]) mod m, for a member a and a key's parts x.
std::uint64_t dot_hash(const std::vector<std::uint64_t>& a, const std::vector<std::uint64_t>& x,
                       std::uint64_t m);

// The affine family, for a prime p < 2^63, keys below p, and 1 <= m <= p.

struct Affine {
  std::uint64_t a;
  std::uint64_t b;
};

/// A uniformly random member: a in [1, p) and b in [0, p).
Affine draw_affine(Random& random, std::uint64_t p);

/// ((a * key + b) mod p) mod m
std::uint64_t affine_hash(Affine member, std::uint64_t key, std::uint64_t p, std::uint64_t m);
