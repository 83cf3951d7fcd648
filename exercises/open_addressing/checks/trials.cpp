#include "trials.hpp"

#include "assay/driver.hpp"
#include "open_addressing.hpp"

namespace trials {
namespace {

struct Bench : Probing {
  void create(std::size_t size, Scheme new_scheme) {
    m = size;
    scheme = new_scheme;
    table = make_table(slots.emplace(size), *this);
  }

  std::size_t slot(std::uint64_t key, std::size_t i) const override {
    return probe(scheme, m, key, i);
  }

  std::size_t m = 0;
  Scheme scheme{};
  std::optional<Slots> slots;
  std::unique_ptr<Table> table;
};

Bench& bench() { return assay::case_state<Bench>(); }

std::vector<std::string> slot_texts() {
  std::vector<std::string> texts;
  if (!bench().slots) return texts;
  for (const Slot& slot : assay::Inspect::contents(*bench().slots)) {
    const std::string entry = std::to_string(slot.key) + ": " + std::to_string(slot.value);
    texts.push_back(slot.state == State::empty    ? ""
                    : slot.state == State::erased ? "erased"
                                                  : entry);
  }
  return texts;
}

double probes_per_find(assay::Random& keys, std::size_t count) {
  const Table& table = *bench().table;
  std::int64_t probes = 0;
  for (std::size_t done = 0; done < count; ++done) {
    probes += assay::cost_of([&] { table.find(keys.bits()); }).probes;
  }
  return static_cast<double>(probes) / static_cast<double>(count);
}

assay::ProbeCosts fill_and_search(Scheme scheme, std::size_t m, std::size_t n, std::uint64_t seed) {
  bench().create(m, scheme);
  Table& table = *bench().table;
  assay::Random keys(seed);
  for (std::size_t done = 0; done < n; ++done) table.insert(keys.bits(), 0);
  assay::Random same_keys(seed);
  return {.hit = probes_per_find(same_keys, n), .miss = probes_per_find(keys, 500)};
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(create, [](std::size_t m, Scheme scheme) { bench().create(m, scheme); });
  implement(table.insert,
            [](std::uint64_t key, int value) { return bench().table->insert(key, value); });
  implement(table.find, [](std::uint64_t key) { return bench().table->find(key); });
  implement(table.erase, [](std::uint64_t key) { return bench().table->erase(key); });
  implement(table.size, [] { return bench().table->size(); });
  implement(look_at_slots, slot_texts);
  implement(mean_probes, fill_and_search);
  draw_state_with([] { return picture_of_slots(slot_texts()); });
}
