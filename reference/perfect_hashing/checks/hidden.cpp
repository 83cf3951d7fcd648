#include "assay/check.hpp"
#include "key_sets.hpp"
#include "layout.hpp"
#include "trials.hpp"

using namespace assay;
using namespace trials;

namespace {

/// Queries for some of the keys, and for their neighbours.
void query_beside_reference(const Layout& table, const Keys& keys) {
  Script script;
  script.call(load, table);
  for (std::size_t index = 0; index < keys.size(); index += 5) {
    script.call(query, keys[index]).quietly();
    script.call(query, keys[index] + 1).quietly();
  }
  script.run_beside_reference();
}

}  // namespace

ASSAY_COST("large tables match the reference", .points = 0.75,
           .needs = {"contains goes straight to the key's cell"},
           .hint = "Do building and querying still work for 1000 keys with a regular stride?") {
  for (const auto& [c, stride] :
       {std::pair<std::size_t, std::uint64_t>{1, 1000}, {3, 1ULL << 40}}) {
    const Keys keys = strided_keys(1000, 0, stride);
    const FamilyKind family{c, seeded_random().below(1'000'000)};
    const Layout table = two_levels(family, keys);
    expect_two_levels(table, keys, c);
    expect_few_pairs(table, keys, c);
    expect_two_level_sizes(table, keys, c);
    query_beside_reference(two_levels.reference(family, keys), keys);
  }
}
