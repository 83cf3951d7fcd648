// Another design: the largest sizes allowed, pairs compared one by one, no tables for empty
// buckets, and the others built in place from the last bucket to the first.

#include <algorithm>
#include <map>

#include "perfect_hashing.hpp"

namespace {

using Keys = std::vector<std::uint64_t>;

std::size_t collisions(const Keys& keys, const Hash& hash) {
  std::vector<std::size_t> values;
  std::ptrdiff_t pairs = 0;
  for (const std::uint64_t key : keys) {
    pairs += std::count(values.begin(), values.end(), hash(key));
    values.push_back(hash(key));
  }
  return static_cast<std::size_t>(pairs);
}

Hash draw_with_at_most(std::size_t pairs, std::size_t m, const Keys& keys, Family& family) {
  Hash hash = family.draw(m);
  while (collisions(keys, hash) > pairs) hash = family.draw(m);
  return hash;
}

Bucket append_table(const Keys& keys, Family& family, std::vector<Cell>& cells) {
  const std::size_t m = 2 * family.c() * keys.size() * keys.size() + 2;
  const Bucket bucket{draw_with_at_most(0, m, keys, family), cells.size()};
  cells.resize(cells.size() + m);
  for (const std::uint64_t key : keys) cells[bucket.start + bucket.hash(key)] = key;
  return bucket;
}

}  // namespace

OneLevel build_one_level(const Keys& keys, Family& family) {
  OneLevel table;
  table.hash = append_table(keys, family, table.cells).hash;
  return table;
}

TwoLevels build_two_levels(const Keys& keys, Family& family) {
  TwoLevels table;
  table.buckets.resize(2 * family.c() * keys.size() + 2);
  table.hash = draw_with_at_most(keys.size(), table.buckets.size(), keys, family);
  std::map<std::size_t, Keys, std::greater<>> groups;
  for (const std::uint64_t key : keys) groups[table.hash(key)].push_back(key);
  for (const auto& [index, group] : groups) {
    table.buckets[index] = append_table(group, family, table.cells);
  }
  return table;
}

bool contains(std::uint64_t key, const Hash& hash, const assay::Cells<Bucket>& buckets,
              const assay::Cells<Cell>& cells) {
  if (cells.size() == 0 || buckets[hash(key)].hash.range() == 0) return false;
  const Cell cell = cells[buckets[hash(key)].start + buckets[hash(key)].hash(key)];
  return cell.has_value() && *cell == key;
}
