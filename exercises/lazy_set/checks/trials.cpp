#include "trials.hpp"

#include <array>

#include "assay/driver.hpp"
#include "assay/show.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

using namespace helpers;

struct SetAndArrays {
  std::optional<FilledCells<bool>> b;
  std::optional<FilledCells<std::size_t>> p, q;
  std::unique_ptr<LazySet> set;
};

struct Sets {
  std::array<SetAndArrays, 2> both;
  std::size_t current = 0;
};

Sets& sets() { return assay::case_state<Sets>(); }
SetAndArrays& current() { return sets().both[sets().current]; }
SetAndArrays& other() { return sets().both[1 - sets().current]; }

void load_identity(SetAndArrays& arrays, std::size_t u) {
  arrays.b.emplace(u, true);
  arrays.p.emplace(numbers_below(u));
  arrays.q.emplace(numbers_below(u));
}

void create_set(SetAndArrays& arrays) { arrays.set = make_set(*arrays.b, *arrays.p, *arrays.q); }

/// Q[P[key]], or null unless P[key] is below `top`.
std::size_t* witness(std::size_t key, std::size_t top) {
  const std::size_t place = Inspect::cell(*current().p, key);
  return place < top ? &Inspect::cell(*current().q, place) : nullptr;
}

std::string picture() {
  const auto& [b, p, q, set] = current();
  if (!b || b->size() > 16) return "";
  const std::vector<bool> bits = Inspect::contents(*b);
  return assay::text("B: ", List(bits.begin(), bits.end()), "\nP: ", Inspect::contents(*p),
                     "\nQ: ", Inspect::contents(*q));
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(create_arrays, [](const List& b, const List& p, const List& q) {
    current().b.emplace(b);
    current().p.emplace(p);
    current().q.emplace(q);
  });
  implement(create_large_arrays, [](std::size_t u) { load_identity(current(), u); });
  implement(create, [] { create_set(current()); });
  implement(insert, [](std::size_t key) { return current().set->insert(key); });
  implement(erase, [](std::size_t key) { return current().set->erase(key); });
  implement(contains, [](std::size_t key) { return current().set->contains(key); });
  implement(clear, [] { current().set->clear(); });
  implement(size, [] { return current().set->size(); });
  implement(insert_many, [](std::size_t count) {
    LazySet& set = *current().set;
    for (std::size_t key = 0; key < count; ++key) set.insert(key);
  });
  implement(is_valid, [](std::size_t key, std::size_t top) {
    const std::size_t* cell = witness(key, top);
    return cell != nullptr && *cell == key;
  });
  implement(overwrite, [](std::size_t key, std::size_t value) {
    if (std::size_t* cell = witness(key, current().q->size())) *cell = value;
  });
  implement(mirror, [] { mirror_keys(*current().b, *current().p, *current().q); });
  implement(look_at_places, [] { return Inspect::contents(*current().p); });
  implement(zero_places, [] {
    for (std::size_t k = 0; k < current().p->size(); ++k) Inspect::cell(*current().p, k) = 0;
  });
  implement(count_changed_cells,
            [] { return changed_cells(*current().b, *current().p, *current().q); });
  implement(create_other, [](std::size_t u) {
    load_identity(other(), u);
    create_set(other());
  });
  implement(swap_sets, [] { sets().current ^= 1; });
  draw_state_with(picture);
}
