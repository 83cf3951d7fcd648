#pragma once

// What the task promises of a built table. A Layout comes from the solution, so nothing in it is
// used before it has been checked.

#include "assay/expect.hpp"
#include "trials.hpp"

namespace trials {

using assay::expect;

inline void expect_drawn(const Function& hash, const std::string& owner) {
  expect(hash.reach > 0 && hash.reach <= hash.range, owner, " has no hash from the family");
}

inline void expect_key_in(const Layout& table, std::size_t cell, std::uint64_t key) {
  const auto& held = table.cells[cell];
  expect(held == key, "key ", key, " belongs in cell ", cell, ", which ",
         held ? assay::text("holds ", *held) : "is empty");
}

inline void expect_nothing_else(const Layout& table, const Keys& keys) {
  std::size_t filled = 0;
  for (const auto& cell : table.cells) filled += cell ? 1 : 0;
  expect(filled == keys.size(), filled, " cells are filled, but there are ", keys.size(), " keys");
}

inline void expect_one_level(const Layout& table, const Keys& keys) {
  expect_drawn(table.hash, "the table");
  expect(table.cells.size() == table.hash.range, "the hash has range ", table.hash.range,
         ", but there are ", table.cells.size(), " cells");
  for (const std::uint64_t key : keys) expect_key_in(table, table.hash(key), key);
  expect_nothing_else(table, keys);
}

/// How many of the keys each bucket gets, for a first hash with as many values as buckets.
inline std::vector<std::size_t> bucket_sizes(const Layout& table, const Keys& keys) {
  std::vector<std::size_t> sizes(table.buckets.size());
  for (const std::uint64_t key : keys) ++sizes[table.hash(key)];
  return sizes;
}

/// Every check on two levels starts here, so that one level in disguise passes none of them.
inline void expect_first_level(const Layout& table, const Keys& keys, std::size_t c) {
  const std::size_t n = keys.size();
  const std::size_t m = table.buckets.size();
  expect_drawn(table.hash, "the first level");
  expect(m == table.hash.range, "the first hash has range ", table.hash.range, ", but there are ",
         m, " buckets");
  if (n < 10) return;
  expect(m > 1, "all ", n, " keys share one bucket, so there is only one level");
  expect(m < c * n * (n - 1), m, " buckets for ", n,
         " keys are as many as a table with only one level needs");
  const auto sizes = bucket_sizes(table, keys);
  for (std::size_t index = 0; index < m; ++index) {
    const std::size_t range = table.buckets[index].hash.range;
    expect(sizes[index] != 1 || range < c * n * (n - 1), "bucket ", index, " has one key, but ",
           range, " cells, enough for all ", n, " keys. Size it by its own keys");
  }
}

inline void expect_two_levels(const Layout& table, const Keys& keys, std::size_t c) {
  expect_first_level(table, keys, c);
  const std::size_t cells = table.cells.size();
  for (std::size_t index = 0; index < table.buckets.size(); ++index) {
    const auto& [hash, start] = table.buckets[index];
    expect(hash.range == 0 || (start <= cells && hash.range <= cells - start),
           "the table of bucket ", index, " ends beyond the last cell");
  }
  for (const std::uint64_t key : keys) {
    const std::size_t index = table.hash(key);
    const BucketData& bucket = table.buckets[index];
    expect_drawn(bucket.hash, assay::text("bucket ", index, ", where key ", key, " belongs,"));
    expect_key_in(table, bucket.start + bucket.hash(key), key);
  }
  expect_nothing_else(table, keys);
}

inline void expect_one_level_size(std::size_t m, std::size_t n, std::size_t c,
                                  const std::string& owner) {
  const std::size_t least = c * n * (n - 1) + 1;
  const std::size_t most = 2 * c * n * n + 2;
  expect(least <= m && m <= most, owner, " has ", m, " cells for ", n, " keys, allowed: ", least,
         " to ", most);
}

/// For a table that has passed `expect_first_level`.
inline std::size_t colliding_pairs(const Layout& table, const Keys& keys) {
  std::size_t pairs = 0;
  for (const std::size_t size : bucket_sizes(table, keys)) pairs += size * (size - 1) / 2;
  return pairs;
}

inline void expect_few_pairs(const Layout& table, const Keys& keys, std::size_t c) {
  expect_first_level(table, keys, c);
  const std::size_t pairs = colliding_pairs(table, keys);
  expect(pairs <= keys.size(), pairs, " pairs collide on the first level, allowed: ", keys.size());
}

inline void expect_two_level_sizes(const Layout& table, const Keys& keys, std::size_t c) {
  expect_first_level(table, keys, c);
  const std::size_t n = keys.size();
  const std::size_t m = table.buckets.size();
  const std::size_t least = n == 0 ? 1 : c * (n - 1) + 1;
  expect(least <= m && m <= 2 * c * n + 2, m, " buckets for ", n, " keys, allowed: ", least, " to ",
         2 * c * n + 2);
  const auto sizes = bucket_sizes(table, keys);
  for (std::size_t index = 0; index < m; ++index) {
    const std::size_t range = table.buckets[index].hash.range;
    if (range > 0) expect_one_level_size(range, sizes[index], c, assay::text("bucket ", index));
  }
  expect(table.cells.size() >= n, "only ", table.cells.size(), " cells for ", n, " keys");
  // Too many pairs also mean too many cells, and are another check's concern.
  if (colliding_pairs(table, keys) > n) return;
  expect(m + table.cells.size() <= 12 * c * n + 6, m + table.cells.size(),
         " buckets and cells, allowed: ", 12 * c * n + 6);
}

}  // namespace trials
