#include "trials.hpp"

#include <array>
#include <map>

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

struct TableAndKeys {
  std::size_t m = 0;
  std::unique_ptr<Table> table;
  std::map<std::int64_t, std::size_t> slot_of_label;
};

TableAndKeys& current() { return assay::case_state<std::array<TableAndKeys, 2>>()[0]; }
TableAndKeys& other() { return assay::case_state<std::array<TableAndKeys, 2>>()[1]; }

void set_up(TableAndKeys& fresh, std::size_t m) {
  helpers::watch = {};
  fresh = {m, make_table(m), {}};
}

Table& watched_table() {
  helpers::forget_slots_used();
  return *current().table;
}

/// A chain's type is the solution's own, so this draws what the calls so far should have built.
std::string picture() {
  if (current().m == 0 || current().m > 32) return "";
  std::vector<std::string> chains(current().m);
  for (const auto& [label, slot] : current().slot_of_label) {
    std::string& chain = chains[slot];
    if (chain.size() < 40) {
      chain += (chain.empty() ? "" : " ") + std::to_string(label);
    } else if (!chain.ends_with("...")) {
      chain += " ...";
    }
  }
  return "Where the keys belong, in any order:\n" + assay::picture_of_slots(chains);
}

}  // namespace
}  // namespace trials

// The harness's part of Slots.

std::size_t watch_slot(std::size_t index, std::size_t m) {
  if (index >= m) assay::misuse("used an index outside its slots");
  auto& [used, count, only_slot] = trials::helpers::watch;
  const bool is_new = std::count(used.begin(), used.begin() + count, index) == 0;
  if (is_new && count < used.size()) used[count++] = index;
  return only_slot ? *only_slot % m : index;
}

void note_map_in_slots() { trials::helpers::has_map_in_slots = true; }

void assay::define_trials() {
  using namespace trials;
  implement(create, [](std::size_t m) { set_up(current(), m); });
  implement(table.insert, [](const Key& key, int value) {
    current().slot_of_label[Inspect::label(key)] = key.hash() % current().m;
    return watched_table().insert(key, value);
  });
  implement(table.find, [](const Key& key) { return watched_table().find(key); });
  implement(table.erase, [](const Key& key) {
    current().slot_of_label.erase(Inspect::label(key));
    return watched_table().erase(key);
  });
  implement(table.size, [] { return watched_table().size(); });
  implement(create_other, [](std::size_t m) { set_up(other(), m); });
  implement(swap_tables, [] { std::swap(current(), other()); });
  implement(slots_used, helpers::slots_used);
  implement(chains_are_maps, helpers::chain_is_map_or_set);
  implement(insert_in_chain_of, [](const Key& key, int value, std::size_t slot) {
    helpers::insert_in_chain(*current().table, key, value, slot);
  });
  implement(mean_costs, [](std::size_t m, std::size_t n, std::uint64_t seed) {
    set_up(current(), m);
    return helpers::mean_search_costs(*current().table, m, n, seed);
  });
  draw_state_with(picture);
}
