#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

/// Few members, so that one set of keys and slots tends to stand out.
Family draw_family(Draw& draw, std::size_t most_keys) {
  Family family{draw.integer<std::size_t>(1, 3), {}};
  const auto keys = draw.integer<std::size_t>(2, most_keys);
  draw.repeat(1, 10, [&] {
    auto& member = family.members.emplace_back(keys);
    for (std::size_t& slot : member) slot = draw.index(family.m);
  });
  return family;
}

/// Member h maps each key to its bit h, so only key 0 and its twin agree under all of them. Whoever
/// tries just some of the 7140 pairs will miss that one.
Family family_with_twin_of_0(std::size_t twin) {
  Family family{2, {}};
  for (std::size_t bit = 0; bit < 7; ++bit) {
    auto& member = family.members.emplace_back(120);
    for (std::size_t key = 0; key < member.size(); ++key)
      member[key] = key == twin ? 0 : (key >> bit) & 1;
  }
  return family;
}

}  // namespace

ASSAY_PROPERTY("c matches the reference", .points = 0.5, .needs = {"measures c of small families"},
               .hint = "Any pair of keys may be the worst, and a repeated member counts again.") {
  for_all(120, [](Draw& draw) {
    const Family family = draw_family(draw, 8);
    expect_near(trials::c_of(family), trials::c_of.reference(family), 1e-9);
  });
  for (const std::size_t twin : {37, 78, 119})
    expect_near(trials::c_of(family_with_twin_of_0(twin)), 2, 1e-9);
}

ASSAY_PROPERTY("mu matches the reference", .points = 0.5,
               .needs = {"measures mu of small families"},
               .hint = "Any set of up to k keys may be the worst, with any slots.",
               .large_cases = true) {
  for_all(120, [](Draw& draw) {
    const Family family = draw_family(draw, 6);
    const auto k = draw.integer<std::size_t>(1, 5);
    expect_near(trials::mu_of(family, k), trials::mu_of.reference(family, k), 1e-9);
  });
  for (const std::size_t twin : {37, 119})
    expect_near(trials::mu_of(family_with_twin_of_0(twin), 2), 4, 1e-9);
}
