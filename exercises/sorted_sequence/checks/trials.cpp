#include "trials.hpp"

#include "assay/driver.hpp"
#include "assay/show.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

using assay::Inspect;
using namespace helpers;

struct State {
  std::optional<Entries> entries;
  std::unique_ptr<SortedSequence> sequence;
};

State& state() { return assay::case_state<State>(); }

void create_with_odd_keys(std::size_t cells, std::size_t n) {
  state().entries.emplace(cells);
  for (int i = 0; i < static_cast<int>(n); ++i) {
    Inspect::cell(*state().entries, i) = {OrderedKey(2 * i + 1), i + 1};
  }
}

std::string picture() {
  if (!state().entries || state().entries->size() > 40) return "";
  std::vector<std::string> texts;
  for (const auto& [key, value] : keys_and_values(*state().entries, state().entries->size())) {
    texts.push_back(key == 0 && value == 0 ? "" : assay::text(key, ": ", value));
  }
  return assay::picture_of_slots(texts);
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(create_array, create_with_odd_keys);
  implement(raise_keys, [](int amount, std::size_t first, std::size_t last) {
    add_to_keys(*state().entries, amount, first, last);
  });
  implement(search, [](std::size_t n, const OrderedKey& key) {
    return insertion_point(*state().entries, n, key);
  });
  implement(create, [](std::size_t n) { state().sequence = make_sequence(*state().entries, n); });
  implement(sequence.insert,
            [](const OrderedKey& key, int value) { return state().sequence->insert(key, value); });
  implement(sequence.find, [](const OrderedKey& key) { return state().sequence->find(key); });
  implement(sequence.erase, [](const OrderedKey& key) { return state().sequence->remove(key); });
  implement(sequence.size, [] { return state().sequence->size(); });
  implement(look_at_cells, [](std::size_t n) { return keys_and_values(*state().entries, n); });
  draw_state_with(picture);
}
