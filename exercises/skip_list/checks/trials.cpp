#include "trials.hpp"

#include <map>

#include "assay/driver.hpp"
#include "skip_list.hpp"

namespace {

using assay::Inspect;

struct OwnedTower : Tower {
  OwnedTower(const OrderedKey& key, std::size_t height) : Tower(key, height) {}
};

/// Knows its live towers, so that it can test a link before it follows it.
class List final : public SkipList {
 public:
  Tower& head() override { return head_; }
  const Tower& head() const override { return head_; }

  Tower* make_tower(const OrderedKey& key, std::size_t height) override {
    if (height >= 100) assay::misuse("asked for a tower with more than 100 links");
    auto tower = std::make_unique<OwnedTower>(key, height);
    return (towers_[tower.get()] = std::move(tower)).get();
  }

  void free_tower(Tower* tower) override {
    if (towers_.erase(tower) == 1) return;
    assay::misuse("freed a tower twice, or one that make_tower did not make");
  }

  void plant(const std::vector<trials::Entry>& entries, std::size_t head_height) {
    head_.next().resize(head_height + 1);
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
      Tower* tower = make_tower(OrderedKey(entry->key), entry->height);
      for (std::size_t level = 0; level <= entry->height; ++level) {
        tower->next()[level] = std::exchange(head_.next()[level], tower);
      }
    }
  }

  trials::Survey survey() const {
    trials::Survey survey;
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

  trials::Space space() const {
    trials::Space space{0, head_.next().size()};
    for (const auto& [address, tower] : towers_) space.tower_links += tower->next().size();
    return space;
  }

 private:
  const char* follow(std::size_t level, trials::Survey& survey) const {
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
};

List& list() { return assay::case_state<List>(); }
auto& chance() { return assay::case_state<std::optional<Random>>(); }

void fill(List& list, std::size_t n, Random& random) {
  for (std::int64_t key = 1; key <= std::int64_t(n); ++key) insert(list, OrderedKey(key), random);
}

std::vector<std::size_t> heights_in(std::size_t lists, std::size_t n, std::uint64_t seed) {
  Random random(seed);
  std::vector<std::size_t> all;
  for (std::size_t done = 0; done < lists; ++done) {
    List list;
    fill(list, n, random);
    for (const std::size_t height : list.heights(n)) all.push_back(height);
  }
  return all;
}

trials::Space churn(std::size_t n, std::uint64_t seed) {
  Random random(seed);
  List list;
  fill(list, n, random);
  for (std::int64_t label = 1; label <= std::int64_t(n); ++label) {
    const OrderedKey key(label);
    erase(list, key);
    insert(list, key, random);
    insert(list, key, random);
  }
  return list.space();
}

std::string picture() {
  if (!chance()) return "";
  const auto levels = list().survey().levels;
  std::string lines;
  for (std::size_t level = levels.size(); level-- > 0;) {
    if (levels[level].empty() && level > 0) continue;
    lines += "Level " + std::to_string(level) + ": head";
    for (std::size_t i = 0; i < std::min<std::size_t>(levels[level].size(), 11); ++i) {
      lines += i < 10 ? " -> " + std::to_string(levels[level][i]) : " ...";
    }
    if (level > 0) lines += "\n";
  }
  return lines;
}

}  // namespace

void assay::define_trials() {
  implement(trials::plant, [](const auto& entries, std::size_t head_height, std::uint64_t seed) {
    list().plant(entries, head_height);
    chance().emplace(seed);
  });
  implement(trials::contains, [](const OrderedKey& key) { return contains(list(), key); });
  implement(trials::predecessor, [](const OrderedKey& key) { return predecessor(list(), key); });
  implement(trials::successor, [](const OrderedKey& key) { return successor(list(), key); });
  implement(trials::insert, [](const OrderedKey& key) { return insert(list(), key, *chance()); });
  implement(trials::erase, [](const OrderedKey& key) { return erase(list(), key); });
  implement(trials::survey, [] { return list().survey(); });
  implement(trials::heights, heights_in);
  implement(trials::space_after_churn, churn);
  draw_state_with(picture);
}
