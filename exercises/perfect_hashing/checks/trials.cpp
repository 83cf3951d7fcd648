#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

using namespace helpers;

struct State {
  Layout layout;  ///< of the last table, for the picture
  std::optional<WatchedTable> table;
};

State& state() { return assay::case_state<State>(); }

std::string picture() {
  const Layout& layout = state().layout;
  if (layout.cells.size() > 64 || layout.buckets.size() > 32) return "";
  std::string lines;
  for (std::size_t index = 0; index < layout.buckets.size(); ++index) {
    const BucketData& bucket = layout.buckets[index];
    lines += assay::text("Bucket ", index, ": range ", bucket.hash.range, ", start ", bucket.start,
                         "\n");
  }
  std::vector<std::string> cells;
  for (const Cell& cell : layout.cells) cells.push_back(cell ? std::to_string(*cell) : "");
  return cells.empty() ? lines : lines + assay::picture_of_slots(cells);
}

}  // namespace
}  // namespace trials

std::size_t Hash::operator()(std::uint64_t key) const {
  if (range_ == 0) assay::misuse("called a Hash of range 0, which is no function");
  return HashAccess::open(*this)(key);
}

void assay::define_trials() {
  using namespace trials;
  implement(one_level, [](const FamilyKind& kind, const Keys& keys) {
    AffineFamily family(kind, keys, 1);
    return state().layout = layout_of(build_one_level(keys, family));
  });
  implement(two_levels, [](const FamilyKind& kind, const Keys& keys) {
    AffineFamily family(kind, keys, 2);
    return state().layout = layout_of(build_two_levels(keys, family));
  });
  implement(load, [](const Layout& layout) {
    state().layout = layout;
    state().table.emplace(layout);
  });
  implement(query, [](std::uint64_t key) {
    const WatchedTable& table = *state().table;
    return contains(key, table.hash, table.buckets, table.cells);
  });
  implement(one_level_draws, [](const FamilyKind& kind, const Keys& keys) {
    AffineFamily family(kind, keys, 1);
    build_one_level(keys, family);
    return static_cast<double>(family.draws());
  });
  implement(two_level_draws, [](const FamilyKind& kind, const Keys& keys) {
    AffineFamily family(kind, keys, 2);
    return draws_per_table(build_two_levels(keys, family), family);
  });
  draw_state_with(picture);
}
