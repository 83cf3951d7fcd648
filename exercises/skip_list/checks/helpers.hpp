#pragma once

// What the printed cases use beyond skip_list.hpp. The trials run the same code.

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "assay/driver.hpp"
#include "skip_list.hpp"
#include "trials.hpp"

namespace trials::helpers {

using assay::Inspect;

/// A tower that the list below can make and destroy.
struct OwnedTower : Tower {
  OwnedTower(const OrderedKey& key, std::size_t height) : Tower(key, height) {}
};

/// Knows its live towers, so that it can test a link before it follows it.
class List final : public SkipList {
 public:
  List() = default;
  List(const std::vector<Entry>& entries, std::size_t head_height) {
    add_towers(entries, head_height);
  }

  /// Does not free a tower that the solution should have freed, so that it shows as a leak.
  ~List() {
    if (unwanted_keys_.empty()) return;
    std::set<const Tower*> linked(head_.next().begin(), head_.next().end());
    for (const auto& [address, tower] : towers_) {
      linked.insert(tower->next().begin(), tower->next().end());
    }
    for (auto& [address, tower] : towers_) {
      if (linked.contains(address)) continue;
      if (unwanted_keys_.contains(Inspect::label(tower->key()))) std::ignore = tower.release();
    }
  }

  Tower& head() override { return head_; }
  const Tower& head() const override { return head_; }

  Tower* make_tower(const OrderedKey& key, std::size_t height) override {
    if (height >= 100) assay::misuse("asked for a tower with more than 100 links");
    auto tower = std::make_unique<OwnedTower>(key, height);
    return (towers_[tower.get()] = std::move(tower)).get();
  }

  void free_tower(Tower* tower) override {
    ++freed_;
    if (towers_.erase(tower) == 1) return;
    assay::misuse("freed a tower twice, or one that make_tower did not make");
  }

  /// The key was erased, or insert found it present: no unlinked tower of it may be left.
  void note_unwanted(const OrderedKey& key) { unwanted_keys_.insert(Inspect::label(key)); }

  void add_towers(const std::vector<Entry>& entries, std::size_t head_height) {
    head_.next().resize(head_height + 1);
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
      Tower* tower = make_tower(OrderedKey(entry->key), entry->height);
      for (std::size_t level = 0; level <= entry->height; ++level) {
        tower->next()[level] = std::exchange(head_.next()[level], tower);
      }
    }
  }

  Survey towers_and_levels() const {
    Survey survey;
    if (head_.next().empty()) survey.obstacle = "the head has no links";
    for (std::size_t level = 0; level < head_.next().size(); ++level) {
      const char* obstacle = follow(level, survey);
      if (obstacle == nullptr || !survey.obstacle.empty()) continue;
      survey.obstacle = "level " + std::to_string(level) + obstacle;
    }
    return survey;
  }

  /// For the keys from 1 to n, linked or not.
  std::vector<std::size_t> heights(std::size_t n) const {
    std::vector<std::size_t> found(n);
    for (const auto& [address, tower] : towers_) {
      const auto index = static_cast<std::size_t>(Inspect::label(tower->key()) - 1);
      if (index < n) found[index] = std::max(found[index], tower->next().size() - 1);
    }
    return found;
  }

  Space towers_and_links() const {
    Space space{towers_.size(), 0, head_.next().size(), freed_};
    for (const auto& [address, tower] : towers_) space.tower_links += tower->next().size();
    return space;
  }

 private:
  const char* follow(std::size_t level, Survey& survey) const {
    auto& keys = survey.levels.emplace_back();
    for (const Tower* tower = head_.next()[level]; tower != nullptr; tower = tower->next()[level]) {
      if (tower == &head_ || keys.size() > towers_.size()) return " runs in a circle";
      if (!towers_.contains(tower)) return " leads to a tower that was freed";
      keys.push_back(Inspect::label(tower->key()));
      if (tower->next().size() <= level) return " leads to a tower that does not reach it";
      if (level == 0) survey.towers.push_back({keys.back(), tower->next().size() - 1});
    }
    return nullptr;
  }

  OwnedTower head_{OrderedKey(), 0};
  std::map<const Tower*, std::unique_ptr<OwnedTower>> towers_;
  std::set<std::int64_t> unwanted_keys_;
  std::size_t freed_ = 0;
};

/// A list with these towers, given in the order of their keys.
inline List list_of(const std::vector<Entry>& entries, std::size_t head_height) {
  return List(entries, head_height);
}

/// Gives chosen results, as far as each draw's range allows, and random ones after them.
class RiggedRandom final : public Random {
 public:
  /// Wider draws stay random: a solution need not expect 64 equal bits.
  static constexpr std::uint64_t highest = 1023;

  RiggedRandom(std::vector<std::uint64_t> results, std::uint64_t seed)
      : Random(seed), results_(std::move(results)) {}

  std::size_t draws = 0;
  std::size_t first_range = 0;  ///< how many results the first draw has, or 0 if it was not rigged

 private:
  std::uint64_t draw(std::uint64_t most) override {
    const std::size_t index = draws++;
    if (index >= results_.size() || most > highest) return Random::draw(most);
    if (index == 0) first_range = most + 1;
    return std::min(results_[index], most);
  }

  std::vector<std::uint64_t> results_;
};

/// The heights that inserts give the keys from 1 to n.
/// The list starts with a larger key, so that a fault at its end does not hide the heights.
inline Heights heights_of(std::size_t n, std::size_t head_height, Random& random) {
  const auto last = static_cast<std::int64_t>(n);
  List list({{last + 1, 0}}, head_height);
  for (std::int64_t key = 1; key <= last; ++key) ::insert(list, OrderedKey(key), random);
  return list.heights(n);
}

/// The same for several lists, one after the other, with one Random.
inline Heights heights_in_lists(std::size_t lists, std::size_t n, std::size_t head_height,
                                std::uint64_t seed) {
  Random random(seed);
  Heights all;
  for (std::size_t done = 0; done < lists; ++done) {
    for (const std::size_t height : heights_of(n, head_height, random)) all.push_back(height);
  }
  return all;
}

/// Inserts one key for each result of the first draw, and counts the towers of height 0.
inline FirstDraw try_each_first_draw(std::uint64_t seed) {
  Random seeds(seed);
  FirstDraw first{1, 0, 0};
  for (std::uint64_t result = 0; result < first.results; ++result) {
    RiggedRandom random({result}, seeds.bits());
    const bool is_flat = heights_of(1, 15, random)[0] == 0;
    if (result == 0) first.results = random.first_range;
    first.flat += is_flat ? 1 : 0;
    first.flat_alone += is_flat && random.draws == 1 ? 1 : 0;
  }
  return first;
}

/// At index k, the height after k draws with one extreme result and a draw with the other.
inline Heights heights_after_equal_draws(bool of_highest, std::uint64_t seed) {
  Random seeds(seed);
  Heights heights;
  for (std::size_t length = 0; length <= 15; ++length) {
    std::vector<std::uint64_t> results(length, of_highest ? RiggedRandom::highest : 0);
    results.push_back(of_highest ? 0 : RiggedRandom::highest);
    RiggedRandom random(results, seeds.bits());
    heights.push_back(heights_of(1, 15, random)[0]);
  }
  return heights;
}

}  // namespace trials::helpers
