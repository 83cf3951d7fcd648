#include <array>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

/// A small table, on which keys collide often, beside a dictionary that gives the answers.
struct SmallTable {
  /// Random calls leave `spare` slots empty.
  SmallTable(std::size_t m, std::size_t spare) : m(m), spare(spare) {
    script.call(trials::create, m);
  }

  /// Few different keys, so that they recur: small ones, ones that wrap round, and the extremes.
  std::uint64_t draw_key(Draw& draw) const {
    const std::size_t family = draw.weighted({6, 2, 1, 1});
    const std::uint64_t small = draw.index(3 * m);
    return std::array{small, small * m + m - 1, (small % 3) << 32, ~(small % 3)}[family];
  }

  /// Mostly a key that is present.
  std::uint64_t draw_victim(Draw& draw) const {
    const bool any_key = draw.chance(0.25);
    return any_key || model.size() == 0 ? draw_key(draw) : draw.one_of(model.entries()).first;
  }

  bool has_room_for(std::uint64_t key) const {
    return model.contains(key) || model.size() + spare < m;
  }

  void call_at_random(Draw& draw, double erase_weight) {
    const std::size_t action = draw.weighted({6, 1, erase_weight});
    const std::uint64_t key = action == 2 ? draw_victim(draw) : draw_key(draw);
    if (action == 0 && has_room_for(key)) {
      model.insert(key);
    } else if (action == 0 && spare == 0) {
      script.call(trials::table.insert, key, 1).throws("std::length_error");
    } else if (action == 2) {
      model.erase(key);
      model.find(key).quietly();
      model.check_all();
    } else {
      model.find(key);
    }
  }

  /// How many slots are occupied in a row from the key's home, going by `step`. Which slots are
  /// occupied does not depend on the order of the keys, so a fresh table shows it.
  std::int64_t stretch(std::uint64_t key, std::size_t step) const {
    std::vector<bool> occupied(m);
    for (const auto& entry : model.entries()) {
      std::size_t slot = entry.first % m;
      while (occupied[slot]) slot = (slot + 1) % m;
      occupied[slot] = true;
    }
    std::size_t length = 0;
    while (length < m && occupied[(key % m + length * step) % m]) ++length;
    return static_cast<std::int64_t>(length);
  }

  std::size_t m;
  std::size_t spare;
  Script script;
  DictionaryModel<std::uint64_t> model{script, trials::table};
};

void expect_answers(Draw& draw, double erase_weight, std::size_t spare) {
  SmallTable table(draw.integer<std::size_t>(1 + spare, 12), spare);
  draw.repeat(0, 50, [&] { table.call_at_random(draw, erase_weight); });
  table.model.check_all();
  table.script.run();
}

void expect_probes_after_churn(double load) {
  constexpr std::size_t m = 251;
  const auto n = static_cast<std::size_t>(std::lround(load * m));
  const ProbeCosts fresh = linear_probing_law(m, n);
  const Quantity hits{
      .label = text("hits at load ", load),
      .unit = "probes",
      .theory = fresh.hit,
      .margin = 0.02,
      .lookalikes = {{"a copy of the entries", 0, "Does find look at the slots?"},
                     {"an index of the slots", 1, "Does find walk from the key's home?"}}};
  // Keys that are kept in the order of their homes let a miss stop early.
  const Quantity misses{
      .label = text("misses at load ", load),
      .unit = "probes",
      .theory = fresh.miss,
      .margin = 0.02,
      .side = Side::at_most,
      .lookalikes = {{"a scan of the table", m, "Does a search stop at the first empty slot?"}}};
  expect_like_reference({hits, misses}, 48, [&](Random& random) {
    const ProbeCosts costs = trials::probes_after_churn(m, n, random.bits());
    return std::vector{costs.hit, costs.miss};
  });
}

}  // namespace

ASSAY_PROPERTY("finds what was inserted", .points = 1,
               .hint =
                   "Does a search go on at slot 0 after the last slot? An empty slot's key is 0, "
                   "but 0 is also a valid key.") {
  for_all([](Draw& draw) { expect_answers(draw, 0, 1); }, 100);
}

ASSAY_PROPERTY(
    "erasing hides no other key", .points = 2, .needs = {"finds what was inserted"},
    .hint =
        "A key must move if its probe run passes the hole, and must stay if not. Does "
        "your test hold when the run wraps round? Do you go on after a key that stays?") {
  for_all([](Draw& draw) { expect_answers(draw, 3, 1); });
}

ASSAY_PROPERTY("a full table answers, refuses and erases", .points = 1,
               .needs = {"erasing hides no other key"},
               .hint =
                   "With no empty slot, a search must stop after m probes, and the only empty "
                   "slot that can end a shift is the hole itself.") {
  for_all([](Draw& draw) { expect_answers(draw, 1, 0); }, 100);
}

ASSAY_PROPERTY("no marks, and no gap in a probe run", .points = 2,
               .needs = {"finds what was inserted"},
               .hint = "After erase, the slots must look as if the key had never been inserted.") {
  for_all(
      [](Draw& draw) {
        SmallTable table(draw.integer<std::size_t>(2, 12), 1);
        draw.repeat(0, 40, [&] {
          const bool erases = draw.chance(0.35);
          const std::uint64_t key = erases ? table.draw_victim(draw) : table.draw_key(draw);
          if (erases) table.model.erase(key);
          if (!erases && table.has_room_for(key)) table.model.insert(key);
          table.script.call(trials::look_at_slots)
              .quietly()
              .then([entries = table.model.entries()](const auto& slots) {
                expect_probe_runs(slots, entries);
              });
        });
        for (const auto& entry : table.model.entries()) {
          table.model.find(entry.first).quietly().costs([](const Counts& cost) {
            expect(cost.probes > 0, "finds the key without looking at a slot");
          });
        }
        table.script.run();
      },
      100);
}

ASSAY_COST("a call stays within its cluster", .points = 2,
           .needs = {"no marks, and no gap in a probe run"},
           .hint = "No key beyond the next empty slot matters. Keep the size in a member.") {
  for_all(
      [](Draw& draw) {
        SmallTable table(draw.integer<std::size_t>(2, 24), 1);
        draw.repeat(0, 40, [&] {
          const std::size_t action = draw.weighted({5, 1, 2});
          const std::uint64_t key = action == 0 ? table.draw_key(draw) : table.draw_victim(draw);
          const std::int64_t ahead = table.stretch(key, 1);
          const std::int64_t cluster = ahead == 0 ? 0 : ahead + table.stretch(key, table.m - 1) - 1;
          if (action == 2) {
            table.model.erase(key).at_most(&Counts::probes, cluster + 2, "probes");
          } else if (action == 0 && table.has_room_for(key)) {
            table.model.insert(key).at_most(&Counts::probes, ahead + 1, "probes");
          } else {
            table.model.find(key).at_most(&Counts::probes, ahead + 1, "probes");
          }
        });
        table.model.check_size().quietly().at_most(&Counts::probes, 0, "probes");
        table.script.run();
      },
      100);
}

ASSAY_STATISTIC("after churn, searches cost what fresh ones do", .points = 2,
                .needs = {"erasing hides no other key"},
                .hint =
                    "A search stops at the key or at the first empty slot, and an erased key "
                    "leaves nothing behind.") {
  expect_probes_after_churn(0.5);
  expect_probes_after_churn(0.8);
}
