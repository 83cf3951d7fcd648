#include "trials.hpp"

#include <array>

#include "assay/table_picture.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

struct SizedTable {
  std::size_t m = 0;
  std::unique_ptr<Table> table;
};

SizedTable& current() { return assay::case_state<std::array<SizedTable, 2>>()[0]; }
SizedTable& other() { return assay::case_state<std::array<SizedTable, 2>>()[1]; }

void set_up(SizedTable& fresh, std::size_t m) {
  helpers::watch = {};
  fresh = {m, make_table(m)};
}

Table& watched_table() {
  helpers::forget_slots_used();
  return *current().table;
}

/// A chain's type is the solution's own, so its keys are those that a miss compares with.
std::string picture(const std::vector<assay::PastCall>& calls) {
  const auto history = assay::TableHistory<Key>::of(table, calls);
  const std::size_t m = current().m;
  if (!history || m > 32) return "";
  const auto used = helpers::slots_used();
  assay::SlotTexts actual;
  for (std::size_t slot = 0; slot < m; ++slot) {
    const auto met = assay::Inspect::keys_compared_with(
        -1, [&] { helpers::find_in_chain(*current().table, Key(-1, slot), slot); });
    actual.push_back(assay::text_of_chain({met.begin(), met.end()}));
  }
  const auto was_used = [&](std::size_t slot) {
    return std::count(used.begin(), used.end(), slot) > 0;
  };
  return "The keys that your find meets in each chain, sorted:\n" +
         assay::picture_of_table(actual, slots_with_chains(*history, m), was_used,
                                 history->last_call);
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
  implement(table.insert,
            [](const Key& key, int value) { return watched_table().insert(key, value); });
  implement(table.find, [](const Key& key) { return watched_table().find(key); });
  implement(table.erase, [](const Key& key) { return watched_table().erase(key); });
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
  draw_failure_with(picture);
}
