#pragma once

// What the printed cases call. The trials use it, and so can my_tests.cpp.

#include <algorithm>

#include "assay/driver.hpp"
#include "perfect_hashing.hpp"
#include "trials.hpp"

/// Converts between a Hash and its numbers. It is global because Hash names it as a friend.
struct HashAccess {
  static trials::Function open(const Hash& hash) {
    return {hash.factor_, hash.offset_, hash.reach_, hash.range_};
  }

  static Hash seal(const trials::Function& function) {
    Hash hash;
    hash.factor_ = function.factor;
    hash.offset_ = function.offset;
    hash.reach_ = function.reach;
    hash.range_ = function.range;
    return hash;
  }
};

namespace trials::helpers {

using trials::Keys;
using trials::Layout;

/// The family for a table of 1 or 2 levels with these keys, which must outlive it.
class AffineFamily : public Family {
 public:
  AffineFamily(const FamilyKind& kind, const Keys& keys, int levels)
      : kind_(kind),
        keys_(keys),
        levels_(levels),
        random_(kind.seed),
        fair_draws_left_(1000 + 100 * keys.size()) {}

  std::size_t c() const override { return kind_.c; }

  Hash draw(std::size_t m) override {
    if (m == 0) assay::misuse("called Family::draw(0)");
    ranges.push_back(m);
    const bool is_fair = ranges.size() % (kind_.bad_draws + 1) == 0;
    if (is_fair && fair_draws_left_-- == 0) {
      assay::misuse(
          "drew over 1000 functions and accepted none: is a table too small, or does it keep the "
          "keys of an earlier try?");
    }
    Function function{.reach = (m - 1) / kind_.c + 1, .range = m};
    if (!is_fair) function.reach = std::min<std::size_t>(function.reach, random_.between(1, 3));
    do {
      function.factor = random_.between(1, prime - 1);
      function.offset = random_.below(prime);
    } while (kind_.lucky && !is_good(function) && lucky_tries_left_-- > 0);
    if (kind_.lucky && is_first_level()) split_keys(function);
    return HashAccess::seal(function);
  }

  std::size_t draws() const { return ranges.size(); }

  std::vector<std::size_t> ranges;  ///< of all draws

 private:
  bool is_first_level() const { return levels_ == 2 && ranges.size() == 1; }

  void split_keys(const Function& function) {
    buckets_.assign(function.reach, {});
    for (const std::uint64_t key : keys_) buckets_[function(key)].push_back(key);
  }

  /// Whether the task lets a solution keep the function. The family cannot know which bucket a
  /// draw is for, so the function must suit every bucket that is small enough.
  bool is_good(const Function& function) const {
    if (function.reach == 1) return true;
    std::size_t pairs = 0;
    for (const Keys& bucket : buckets_) {
      if (!is_first_level() && bucket.size() > function.reach) continue;
      for (std::size_t later = 1; later < bucket.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier) {
          pairs += function(bucket[earlier]) == function(bucket[later]) ? 1 : 0;
        }
      }
    }
    return pairs <= (is_first_level() ? keys_.size() : 0);
  }

  FamilyKind kind_;
  const Keys& keys_;
  int levels_;
  assay::Random random_;
  std::size_t fair_draws_left_;
  int lucky_tries_left_ = 2000;
  std::vector<Keys> buckets_{keys_};
};

/// The table as plain data, which `show` can print.
inline Layout layout_of(const OneLevel& table) {
  return {HashAccess::open(table.hash), {}, table.cells};
}

/// The same for two levels.
inline Layout layout_of(const TwoLevels& table) {
  Layout layout{HashAccess::open(table.hash), {}, table.cells};
  for (const Bucket& bucket : table.buckets) {
    layout.buckets.push_back({HashAccess::open(bucket.hash), bucket.start});
  }
  return layout;
}

/// The three parts of a table as `contains` takes them, in arrays that count probes.
struct WatchedTable {
  explicit WatchedTable(const Layout& layout)
      : hash(HashAccess::seal(layout.hash)),
        buckets(layout.buckets.size()),
        cells(layout.cells.size()) {
    for (std::size_t index = 0; index < buckets.size(); ++index) {
      buckets[index] = {HashAccess::seal(layout.buckets[index].hash), layout.buckets[index].start};
    }
    for (std::size_t index = 0; index < cells.size(); ++index) cells[index] = layout.cells[index];
  }

  Hash hash;
  assay::Cells<Bucket> buckets;
  assay::Cells<Cell> cells;
};

/// How often the family was drawn from for the first level, and for a bucket's table on average.
/// A draw's range tells its level. The rare bucket whose table has the first level's size is left
/// out of the second level, and adds too little to the first to matter.
inline DrawsPerTable draws_per_table(const TwoLevels& table, const AffineFamily& family) {
  const auto is_second = [&](std::size_t m) { return m >= 3 && m != table.hash.range(); };
  DrawsPerTable draws{0, 0};
  for (const std::size_t m : family.ranges) {
    if (m == table.hash.range()) ++draws.first_level;
    if (is_second(m)) ++draws.second_level;
  }
  double tables = 0;
  for (const Bucket& bucket : table.buckets) tables += is_second(bucket.hash.range()) ? 1 : 0;
  draws.second_level /= std::max(tables, 1.0);
  return draws;
}

}  // namespace trials::helpers
