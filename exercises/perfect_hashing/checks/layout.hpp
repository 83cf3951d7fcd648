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

inline void expect_two_levels(const Layout& table, const Keys& keys) {
  expect_drawn(table.hash, "the first level");
  expect(table.buckets.size() == table.hash.range, "the first hash has range ", table.hash.range,
         ", but there are ", table.buckets.size(), " buckets");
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

/// For a table that has passed `expect_two_levels`.
inline void expect_two_level_sizes(const Layout& table, const Keys& keys, std::size_t c) {
  const std::size_t n = keys.size();
  const std::size_t m = table.buckets.size();
  const std::size_t least = n == 0 ? 1 : c * (n - 1) + 1;
  expect(least <= m && m <= 2 * c * n + 2, m, " buckets for ", n, " keys, allowed: ", least, " to ",
         2 * c * n + 2);
  std::vector<std::size_t> sizes(m);
  std::size_t pairs = 0;
  for (const std::uint64_t key : keys) pairs += sizes[table.hash(key)]++;
  expect(pairs <= n, pairs, " pairs collide on the first level, allowed: ", n);
  for (std::size_t index = 0; index < m; ++index) {
    const std::size_t range = table.buckets[index].hash.range;
    if (range > 0) expect_one_level_size(range, sizes[index], c, assay::text("bucket ", index));
  }
  expect(m + table.cells.size() <= 12 * c * n + 6, m + table.cells.size(),
         " buckets and cells, allowed: ", 12 * c * n + 6);
}

}  // namespace trials
