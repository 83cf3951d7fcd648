#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace {

using namespace trials::helpers;

List& list() { return assay::case_state<List>(); }
auto& chance() { return assay::case_state<std::optional<Random>>(); }

std::string picture() {
  if (!chance()) return "";
  const auto levels = list().towers_and_levels().levels;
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
  implement(trials::create, [](const auto& entries, std::size_t head_height, std::uint64_t seed) {
    list().add_towers(entries, head_height);
    chance().emplace(seed);
  });
  implement(trials::contains, [](const OrderedKey& key) { return contains(list(), key); });
  implement(trials::predecessor, [](const OrderedKey& key) { return predecessor(list(), key); });
  implement(trials::successor, [](const OrderedKey& key) { return successor(list(), key); });
  implement(trials::insert, [](const OrderedKey& key) {
    const bool added = insert(list(), key, *chance());
    if (!added) list().note_unwanted(key);
    return added;
  });
  implement(trials::erase, [](const OrderedKey& key) {
    const bool removed = erase(list(), key);
    if (removed) list().note_unwanted(key);
    return removed;
  });
  implement(trials::survey, [] { return list().towers_and_levels(); });
  implement(trials::space, [] { return list().towers_and_links(); });
  implement(trials::fill, [](std::int64_t n) {
    for (; n > 0; --n) insert(list(), OrderedKey(2 * n), *chance());
  });
  implement(trials::heights, heights_in_lists);
  implement(trials::first_draw, try_each_first_draw);
  implement(trials::heights_after_runs, heights_after_equal_draws);
  draw_state_with(picture);
}
