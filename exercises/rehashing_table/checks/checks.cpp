#include <array>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Census;

namespace {

using Rule = void (*)(const Census&);

void one_array(const Census& census) {
  expect(census.arrays <= 1, "the table holds ", census.arrays, " arrays");
}

void not_crowded(const Census& census) {
  expect(4 * (census.keys + census.marks) <= 3 * census.slots + 4, census.keys, " keys and ",
         census.marks, " marks in ", census.slots, " slots, allowed: ", 3 * census.slots / 4 + 1,
         " together");
}

void not_wasteful(const Census& census) {
  expect(census.slots <= 16 * census.keys + 64, census.slots, " slots for ", census.keys,
         " keys, allowed: ", 16 * census.keys + 64);
}

/// A table beside a dictionary that gives the answers. `rule` must hold after every change.
struct Subject {
  explicit Subject(Rule rule = nullptr) : rule(rule) {
    script.call(trials::create);
    apply_rule();
  }

  void apply_rule() {
    if (rule != nullptr) script.call(trials::count_slots).quietly().then(rule);
  }

  /// Few different keys, so that they recur: small ones, ones that collide, and the extremes.
  void call_at_random(Draw& draw, double erase_weight) {
    const std::size_t action = draw.weighted({5, 1, erase_weight});
    const std::size_t family = draw.weighted({6, 3, 1, 1});
    const std::uint64_t small = draw.index(24);
    auto key = std::array{small, small * 48 + 47, (small % 3) << 32, ~(small % 3)}[family];
    if (action == 2 && model.size() > 0 && !draw.chance(0.25))
      key = draw.one_of(model.entries()).first;
    if (action == 0) model.insert(key);
    if (action == 2) model.erase(key);
    if (action != 0) model.find(key).quietly();
    apply_rule();
  }

  /// Inserts new keys, or erases the oldest, until there are n of those. Random calls alone would
  /// not take a table far from its first size.
  void resize(std::size_t n) {
    const auto key = [](std::uint64_t number) { return 100 + number * number; };
    while (inserted - erased != n) {
      if (inserted - erased < n) {
        model.insert(key(inserted++));
      } else {
        model.erase(key(erased++));
      }
      apply_rule();
    }
  }

  void churn(std::size_t rounds) {
    const std::size_t n = inserted - erased;
    for (std::size_t round = 0; round < rounds; ++round) {
      resize(n + 1);
      resize(n);
    }
  }

  void check_slots() {
    script.call(trials::count_slots).quietly().then(one_array);
    script.call(trials::look_at_slots)
        .quietly()
        .then(
            [entries = model.entries()](const auto& slots) { expect_probe_runs(slots, entries); });
  }

  Rule rule;
  Script script;
  DictionaryModel<std::uint64_t> model{script, trials::table};
  std::size_t inserted = 0;
  std::size_t erased = 0;
};

/// Short random runs, each of which `finish` looks at.
void for_random_calls(double erase_weight, Rule rule, void (*finish)(Subject&)) {
  for_all(
      [=](Draw& draw) {
        Subject table(rule);
        draw.repeat(0, 80, [&] { table.call_at_random(draw, erase_weight); });
        finish(table);
        table.script.run();
      },
      80);
}

/// One long run through `sizes`, with churn at each, which `look` looks at after every stage.
void for_sizes(const std::vector<std::size_t>& sizes, std::size_t churn, Rule rule,
               void (*look)(Subject&)) {
  Subject table(rule);
  for (const std::size_t n : sizes) {
    table.resize(n);
    table.churn(churn);
    look(table);
  }
  table.script.run();
}

void answers(Subject& table) { table.model.check_all(); }
void slots(Subject& table) { table.check_slots(); }

void slots_in_use(Subject& table) {
  table.check_slots();
  table.model.check_size().quietly().at_most(&Counts::probes, 0, "probes");
  for (const auto& entry : table.model.entries()) {
    table.model.find(entry.first).quietly().costs([](const Counts& cost) {
      expect(cost.probes > 0, "finds the key without looking at a slot");
    });
  }
}

void expect_amortized(const std::string& label, double work) {
  expect_at_most({.label = label, .unit = "work per call"}, work, trials::most_work_per_call);
}

constexpr const char* erasing = "erasing hides no other key";
constexpr const char* growing = "growing keeps each entry on its probe run";

}  // namespace

ASSAY_PROPERTY("finds what was inserted", .points = 1,
               .hint =
                   "A key's home changes with m, and a reference or index into the old array is "
                   "worthless after a rehash. 0 is a valid key.") {
  for_random_calls(0, nullptr, answers);
  for_sizes({70, 300}, 0, nullptr, answers);
}

ASSAY_PROPERTY("erasing hides no other key", .points = 1, .needs = {"finds what was inserted"},
               .hint =
                   "A search goes on past a mark, and a rehash leaves marks behind. Does an empty "
                   "slot always remain, for a search to stop at?") {
  for_random_calls(4, nullptr, answers);
  for_sizes({5, 150, 20, 0, 3}, 100, nullptr, answers);
}

ASSAY_PROPERTY("growing keeps each entry on its probe run", .points = 2,
               .needs = {"finds what was inserted"},
               .hint =
                   "Start with a small array from memory.allocate, keep only one, probe linearly "
                   "from key % m, and keep the size in a member.") {
  // A table that starts out huge would never have to grow.
  for_random_calls(0, not_wasteful, slots_in_use);
  for_sizes({70, 300}, 0, not_wasteful, slots_in_use);
}

ASSAY_COST("keys and marks fill at most three quarters", .points = 2, .needs = {erasing, growing},
           .hint = "Count the marks as well as the keys. An erase frees no slot until a rehash.") {
  for_random_calls(4, not_crowded, slots);
  for_sizes({10, 300, 100, 10}, 250, not_crowded, slots);
}

ASSAY_COST("the array shrinks with the keys", .points = 1, .needs = {erasing, growing},
           .hint =
               "Does erase ever rehash? Does a table that is crowded with marks get a larger "
               "array than its keys need?") {
  for_random_calls(6, not_wasteful, slots);
  for_sizes({1, 10}, 300, not_wasteful, slots);
  for_sizes({700, 0}, 0, not_wasteful, slots);
}

ASSAY_COST("filling and emptying take amortized O(1)", .points = 1, .needs = {erasing, growing},
           .hint = "Change the size by a factor, not by a fixed number of slots.") {
  expect_amortized("filling", trials::work_to_fill(8000));
  expect_amortized("filling and emptying", trials::work_to_fill_and_empty(8000));
}

ASSAY_COST("hovering at a limit takes amortized O(1)", .points = 2, .needs = {erasing, growing},
           .hint =
               "How many calls lie between a rehash and the next, at the least? Each rehash must "
               "end far from both limits, also one that only clears out marks.") {
  expect_amortized("turning at each rehash", trials::work_to_seesaw(1000));
  expect_amortized("churn just below the limit", trials::work_to_churn_at_limit(1000));
}

ASSAY_STATISTIC("searches stay short under churn", .points = 1, .needs = {erasing, growing},
                .hint = "A search stops at the first empty slot. Do enough slots stay empty?") {
  std::vector<double> hits;
  std::vector<double> misses;
  for (int table = 0; table < 24; ++table) {
    const ProbeCosts costs = trials::probes_during_churn(200, seeded_random().bits());
    hits.push_back(costs.hit);
    misses.push_back(costs.miss);
  }
  // A hit costs what the key's insert did, so at most a miss. A single table at load 3/4 deviates
  // by less than 3 probes, and each sample is a mean over several generations of keys.
  for (const auto& [label, samples] : {std::pair("hits", hits), std::pair("misses", misses)}) {
    expect_mean({.label = label, .unit = "probes", .theory = 8.5, .side = Side::at_most}, samples,
                3);
  }
}
