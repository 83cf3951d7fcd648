#include "trials.hpp"

#include "assay/table_picture.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

using namespace helpers;

/// Far more slots than rule 4 allows in any case that looks at them.
constexpr std::size_t huge = 50'000;

WatchedTable& current() { return assay::case_state<WatchedTable>(); }
WatchedMemory& memory() { return current().memory; }

/// Looking through a huge array after every call would end in a timeout, which explains nothing.
void refuse_huge_array() {
  if (memory().m() > huge) assay::misuse("found an array of far more than 16n + 64 slots");
}

std::string picture() {
  if (memory().m() == 0) return "";
  if (memory().m() <= 64) return assay::picture_of_slots(texts_of(slots_in(memory())));
  if (memory().m() > huge) return assay::text("Slots: ", memory().m());
  const Census counted = slots_keys_and_marks(memory());
  return assay::text("Slots: ", counted.slots, "  Keys: ", counted.keys,
                     "  Marks: ", counted.marks);
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(create, [] { current().create(); });
  implement(table.insert,
            [](std::uint64_t key, int value) { return current().table->insert(key, value); });
  implement(table.find, [](std::uint64_t key) { return current().table->find(key); });
  implement(table.erase, [](std::uint64_t key) { return current().table->erase(key); });
  implement(table.size, [] { return current().table->size(); });
  implement(count_slots, [] {
    refuse_huge_array();
    return slots_keys_and_marks(memory());
  });
  implement(look_at_slots, [] {
    refuse_huge_array();
    return slots_in(memory());
  });
  implement(destroy, [] { return arrays_freed_by_reset(current().table, memory()); });
  implement(set_all_values, [](int value) { set_value_in_all_slots(memory(), value); });
  implement(store_at_both_ends, [](std::uint64_t key, int value) {
    set_first_and_last_slot(memory(), {State::occupied, key, value});
  });
  implement(grow, [](std::size_t n) { return growth_in_inserts(current(), n); });
  implement(every_erase_rebuilds, [](std::size_t n, std::size_t erases) {
    return all_erases_rebuild(current(), n, erases);
  });
  implement(work_to_fill, [](std::size_t n) { return work_to_resize(current(), n, n); });
  implement(work_to_fill_and_empty, [](std::size_t n) { return work_to_resize(current(), n, 0); });
  implement(work_to_turn_at_rehash, [](std::size_t n) { return work_to_alternate(current(), n); });
  implement(work_to_churn_at_limit, [](std::size_t n) { return work_at_limit(current(), n); });
  implement(probes_during_churn, [](std::size_t n, std::uint64_t seed) {
    return mean_probes_during_churn(current(), n, seed);
  });
  draw_state_with(picture);
  draw_table_with(
      table, [] { return memory().newest_array(); }, [] { return texts_of(slots_in(memory())); },
      linear_slots_near);
}
