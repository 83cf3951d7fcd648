#include "perfect_hashing.hpp"

#include <utility>

namespace {

using Keys = std::vector<std::uint64_t>;

std::size_t pairs_among(std::size_t n) { return n * (n - 1) / 2; }

// Gives nothing if two keys collide.
std::optional<OneLevel> try_to_place(const Keys& keys, const Hash& hash) {
  OneLevel table{hash, std::vector<Cell>(hash.range())};
  for (const std::uint64_t key : keys) {
    Cell& cell = table.cells[hash(key)];
    if (cell.has_value()) return std::nullopt;
    cell = key;
  }
  return table;
}

std::vector<Keys> split(const Keys& keys, const Hash& hash) {
  std::vector<Keys> groups(hash.range());
  for (const std::uint64_t key : keys) groups[hash(key)].push_back(key);
  return groups;
}

std::size_t colliding_pairs(const std::vector<Keys>& groups) {
  std::size_t pairs = 0;
  for (const Keys& group : groups) pairs += pairs_among(group.size());
  return pairs;
}

}  // namespace

OneLevel build_one_level(const Keys& keys, Family& family) {
  // Less than half a colliding pair is expected, so most draws have none.
  const std::size_t m = 2 * family.c() * pairs_among(keys.size()) + 1;
  while (true) {
    auto table = try_to_place(keys, family.draw(m));
    if (table) return std::move(*table);
  }
}

TwoLevels build_two_levels(const Keys& keys, Family& family) {
  // Fewer than n/2 colliding pairs are expected, so most draws have at most n.
  const std::size_t n = keys.size();
  const std::size_t m = n == 0 ? 1 : family.c() * (n - 1) + 1;
  TwoLevels table;
  std::vector<Keys> groups;
  do {
    table.hash = family.draw(m);
    groups = split(keys, table.hash);
  } while (colliding_pairs(groups) > n);

  // A bucket takes 2c cells per pair and one more, so all take at most 2cn + m.
  for (const Keys& group : groups) {
    const OneLevel inner = build_one_level(group, family);
    table.buckets.push_back({inner.hash, table.cells.size()});
    table.cells.insert(table.cells.end(), inner.cells.begin(), inner.cells.end());
  }
  return table;
}

bool contains(std::uint64_t key, const Hash& hash, const assay::Cells<Bucket>& buckets,
              const assay::Cells<Cell>& cells) {
  const Bucket& bucket = buckets[hash(key)];
  if (bucket.hash.range() == 0) return false;
  return cells[bucket.start + bucket.hash(key)] == key;
}
