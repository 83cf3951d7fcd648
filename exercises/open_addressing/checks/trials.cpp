#include "trials.hpp"

#include "assay/table_picture.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

struct TableAndSlots {
  void create(std::size_t m, Scheme scheme) {
    table = make_table(slots.emplace(m), probing.emplace(scheme, m));
  }

  std::optional<Slots> slots;
  std::optional<helpers::WatchedProbing> probing;
  std::unique_ptr<Table> table;
};

TableAndSlots& current() { return assay::case_state<TableAndSlots>(); }

Slot& slot_at(std::size_t index) { return assay::Inspect::cell(*current().slots, index); }

std::vector<std::string> slot_texts() {
  if (!current().slots) return {};
  return helpers::contents_of(*current().slots);
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(create, [](std::size_t m, Scheme scheme) { current().create(m, scheme); });
  implement(table.insert,
            [](std::uint64_t key, int value) { return current().table->insert(key, value); });
  implement(table.find, [](std::uint64_t key) { return current().table->find(key); });
  implement(table.erase, [](std::uint64_t key) { return current().table->erase(key); });
  implement(table.size, [] { return current().table->size(); });
  implement(look_at_slots, slot_texts);
  implement(set_all_values, [](int value) {
    for (std::size_t index = 0; index < current().slots->size(); ++index)
      slot_at(index).value = value;
  });
  implement(store_at_both_ends, [](std::uint64_t key, int value) {
    slot_at(0) = slot_at(current().slots->size() - 1) = {State::occupied, key, value};
  });
  implement(highest_probe, [] { return current().probing->highest_i(); });
  implement(mean_probes, [](Scheme scheme, std::size_t m, std::size_t n, std::uint64_t seed) {
    current().create(m, scheme);
    auto& [slots, probing, filled] = current();
    return helpers::mean_search_costs(*filled, *slots, *probing, n, seed);
  });
  draw_state_with([] { return picture_of_slots(slot_texts()); });
  draw_table_with(
      table, []() -> auto& { return current().slots; }, slot_texts,
      [](const SlotTexts& actual, const auto& history) {
        return slots_with_marks(history, actual.size(), [](std::uint64_t key, std::size_t i) {
          return current().probing->slot(key, i);
        });
      });
}
