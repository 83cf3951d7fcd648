#include "trials.hpp"

#include "assay/table_picture.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

struct TableAndSlots {
  void create(std::size_t m) { table = make_table(slots.emplace(m)); }

  std::optional<Slots> slots;
  std::unique_ptr<Table> table;
};

TableAndSlots& current() { return assay::case_state<TableAndSlots>(); }

std::vector<assay::SeenSlot> seen_slots() {
  if (!current().slots) return {};
  return helpers::contents_of(*current().slots);
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(create, [](std::size_t m) { current().create(m); });
  implement(table.insert,
            [](std::uint64_t key, int value) { return current().table->insert(key, value); });
  implement(table.find, [](std::uint64_t key) { return current().table->find(key); });
  implement(table.erase, [](std::uint64_t key) { return current().table->erase(key); });
  implement(table.size, [] { return current().table->size(); });
  implement(look_at_slots, seen_slots);
  implement(set_all_values, [](int value) {
    Slots& slots = *current().slots;
    for (std::size_t index = 0; index < slots.size(); ++index)
      Inspect::cell(slots, index).value = value;
  });
  implement(store, [](std::size_t index, std::uint64_t key, int value) {
    Inspect::cell(*current().slots, index) = {true, key, value};
  });
  implement(probes_after_churn, [](std::size_t m, std::size_t n, std::uint64_t seed) {
    current().create(m);
    return helpers::mean_probes_after_churn(*current().table, m, n, seed);
  });
  const auto texts = [] { return texts_of(seen_slots()); };
  draw_state_with([=] { return picture_of_slots(texts()); });
  draw_table_with(
      table, []() -> auto& { return current().slots; }, texts, linear_slots_near);
}
