#include <algorithm>

#include "assay/check.hpp"
#include "table_laws.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Scheme;

namespace {

using SlotTexts = std::vector<std::string>;

/// It also knows what each slot should hold.
struct Model : TableModel<std::uint64_t> {
  Model(std::size_t m, Scheme scheme, Homes homes = {0, 3})
      : TableModel(trials::table, m, homes), scheme(scheme), slots(m) {
    script.call(trials::create, m, scheme);
  }

  std::uint64_t key_of(std::uint64_t number) const override { return number; }

  using TableModel::insert;
  Call<bool> insert(const std::uint64_t& key, int value) override {
    const auto is_free = [](const std::string& slot) { return slot.empty() || slot == "erased"; };
    const std::size_t i = contains(key) ? last_probe(key) : first_probe(key, is_free);
    slots[trials::probe(scheme, m, key, i)] = text(key, ": ", value);
    return TableModel::insert(key, value);
  }

  Call<bool> erase(const std::uint64_t& key) override {
    if (contains(key)) slots[trials::probe(scheme, m, key, last_probe(key))] = "erased";
    return TableModel::erase(key);
  }

  /// 5, 5 + m, 5 + 2m, ..., whose sequences start in the same slot.
  void insert_colliding_keys(std::size_t n) {
    for (std::uint64_t done = 0; done < n; ++done) insert(5 + done * m);
  }

  void check_slots() {
    script.call(trials::look_at_slots).quietly().then([expected = slots](const SlotTexts& actual) {
      const auto name = [](const std::string& slot) {
        return slot.empty() ? "empty" : "[" + slot + "]";
      };
      expect(actual.size() == expected.size(), "the number of slots has changed");
      for (std::size_t index = 0; index < expected.size(); ++index) {
        if (actual[index] == expected[index]) continue;
        fail("slot ", index, " should be ", name(expected[index]), ", but is ",
             name(actual[index]));
      }
    });
  }

  /// The number of the first probe whose slot passes `test`, or else of the last probe.
  template <class Test>
  std::size_t first_probe(std::uint64_t key, Test test) const {
    std::size_t i = 0;
    while (i + 1 < m && !test(slots[trials::probe(scheme, m, key, i)])) ++i;
    return i;
  }

  /// The number of the probe with which a search for the key ends.
  std::size_t last_probe(std::uint64_t key) const {
    return first_probe(key, [prefix = text(key, ": ")](const std::string& slot) {
      return slot.empty() || slot.starts_with(prefix);
    });
  }

  Scheme scheme;
  SlotTexts slots;
};

Scheme draw_scheme(Draw& draw) {
  return draw.one_of({Scheme::linear, Scheme::quadratic, Scheme::double_hashing});
}

/// More slots than any case with such a table uses up, so that every search can end at an empty
/// one.
constexpr std::size_t roomy = 19;

/// Short cases start in each slot of a tiny table, and random ones use each probing scheme.
void for_roomy_tables(int cases, void (*law)(Model&, Draw&)) {
  for_tables(
      law,
      [](Draw& draw) {
        return Model(6, Scheme::linear, {draw.index(6), 2});
      },
      [](Draw& draw) { return Model(roomy, draw_scheme(draw)); }, cases);
}

void expect_no_scan() {
  Model table(roomy, Scheme::linear);
  table.insert_colliding_keys(1);
  table.script.call(trials::store_at_both_ends, 5, 777);
  table.script.call(trials::table.find, 5).then([](std::optional<int> value) {
    expect(value != 777, "searches the array from one end, not along the key's probe sequence");
  });
  table.script.run();
}

void expect_use_of_scheme() {
  Model table(roomy, Scheme::double_hashing);
  table.insert_colliding_keys(4);
  table.script.call(trials::highest_probe).then([](std::size_t i) {
    expect(i > 0, "these keys collide, but the table never asks where their sequences go on");
  });
  table.script.run();
}

/// An erase that just empties the slot is a slip, and hides the next key. One that leaves no mark
/// and hides nothing is another method.
void expect_use_of_marks() {
  Model table(roomy, Scheme::linear);
  table.insert_colliding_keys(2);
  table.erase(5);
  bool left_no_mark = false;
  table.script.call(trials::look_at_slots).quietly().then([&](const SlotTexts& slots) {
    left_no_mark = std::count(slots.begin(), slots.end(), "") == roomy - 1;
  });
  bool found = false;
  table.script.call(trials::table.find, 5 + roomy).then([&](std::optional<int> value) {
    found = value == table.last_value();
  });
  // A right table finds the key too, so the case must end with the slots, which are wrong.
  table.script.call(trials::look_at_slots).quietly().then([&](const SlotTexts& /*slots*/) {
    expect(!left_no_mark || !found,
           "does without marks: erase moves entries, or a search passes empty slots");
  });
  table.script.run();
}

}  // namespace

ASSAY_EXAMPLE("finds what was inserted", .points = 1.25,
              .hint =
                  "Does insert set the slot's state, key and value? Take the slot by "
                  "reference, or insert changes only a copy.") {
  laws::finds_what_was_inserted(Model(roomy, Scheme::linear), {3, 12, 7});
}

ASSAY_PROPERTY("new keys take the first free slot", .points = 1.25,
               .hint =
                   "Try probing.slot(key, i) for i = 0, 1, ... and store the key in the first "
                   "slot that is not occupied.") {
  for_roomy_tables(20, [](Model& table, Draw& draw) {
    draw.repeat(1, table.most_keys, [&] {
      table.insert(table.draw_new_key(draw));
      table.check_slots();
    });
  });
}

ASSAY_PROPERTY("a search passes other keys", .points = 0.75,
               .hint =
                   "A slot with another key does not end a search. An empty slot does, and "
                   "find then returns std::nullopt.") {
  for_roomy_tables(20, laws::search_passes_other_keys);
}

ASSAY_PROPERTY("a second insert overwrites", .points = 0.75,
               .hint =
                   "insert returns true for a new key. For a present one, it changes the "
                   "value in that key's slot and returns false.") {
  for_roomy_tables(20, laws::second_insert_overwrites);
}

ASSAY_PROPERTY("size counts the keys", .points = 0.75,
               .hint = "The count starts at 0. Each new key adds one, and an overwrite none.") {
  for_roomy_tables(15, laws::size_counts_the_keys);
}

ASSAY_PROPERTY("erase reports and counts what it removes", .points = 0.75,
               .hint =
                   "Erasing a present key returns true and lowers the size. Its slot still "
                   "holds the key, which must count as absent until it is inserted again.") {
  for_roomy_tables(15, laws::erase_reports_and_counts);
}

ASSAY_PROPERTY("erasing hides no other key", .points = 1,
               .hint =
                   "Every search, insert's too, must go on past a slot that erase has freed. "
                   "Such a slot still holds its old key.") {
  for_roomy_tables(40, laws::erasing_hides_no_other_key);
}

ASSAY_PROPERTY("erased slots are used again", .points = 0.5,
               .hint =
                   "While insert searches, remember the first slot that is erased or empty. Use it "
                   "even if all m probes, 0 to m - 1, meet no empty slot.") {
  for_roomy_tables(30, [](Model& table, Draw& draw) {
    table.fill(draw);
    draw.repeat(1, table.most_rounds + 1, [&] {
      if (table.size() > 0) table.erase(table.draw_present_key(draw));
    });
    draw.repeat(1, table.most_rounds, [&] { table.insert(table.draw_new_key(draw)); });
    table.check_slots();
  });

  Model table(3, Scheme::linear);
  table.insert_colliding_keys(3);
  table.erase(8);
  table.insert(1);
  table.check_slots();
  table.script.run();
}

ASSAY_PROPERTY("a full table answers and refuses", .points = 0.5,
               .hint =
                   "With no empty slot, a search must stop after exactly m probes, numbered 0 "
                   "to m - 1. A present key can still be overwritten.") {
  const auto tiny = [](Draw& draw) {
    const std::size_t m = 1 + draw.index(3);
    return Model(m, Scheme::linear, {0, m});
  };
  const auto small = [](Draw& draw) {
    const Scheme scheme = draw_scheme(draw);
    return Model(scheme == Scheme::linear ? 4 + draw.index(5) : draw.one_of<std::size_t>({3, 7}),
                 scheme);
  };
  for_tables(laws::full_table_answers_and_refuses, tiny, small, 20);

  Model table(300, Scheme::linear);
  table.insert_colliding_keys(table.m);
  table.find(5 + (table.m - 1) * table.m);
  table.script.run();
}

ASSAY_EXAMPLE("any key and value will do", .points = 0.5,
              .hint =
                  "A key has 64 bits. An empty slot's key is 0, but 0 is also a valid key: "
                  "only the state says what a slot holds.") {
  // The second key shares its first slot and its low 32 bits with the first.
  laws::any_key_and_value_will_do(Model(roomy, Scheme::linear),
                                  {5, 5 + (roomy << 32), ~0ULL, 1ULL << 31, 0});
}

ASSAY_EXAMPLE("entries live in the slots", .points = 0.25, .cap = 0.25,
              .hint =
                  "Keep the entries in the slots that make_table gets and nowhere else, and "
                  "find them by probing.") {
  constexpr std::int64_t n = 4;
  Model table(roomy, Scheme::linear);
  table.insert_colliding_keys(n);
  std::int64_t probes = 0;
  for (const auto& entry : table.entries()) {
    table.find(entry.first).costs([&](const Counts& cost) { probes += cost.probes; });
  }
  table.script.call(trials::set_all_values, 777);
  table.script.call(trials::table.find, 5).then([&](std::optional<int> value) {
    expect(value != table.value_of(5), "gives a value that is in no slot");
  });
  table.script.run();
  expect(probes > n, "these keys collide, but find reaches each without passing another");
}

ASSAY_EXAMPLE("the table probes, and erase marks", .points = 0.25, .cap = 0.4,
              .hint =
                  "Every call visits probing.slot(key, 0), probing.slot(key, 1), ... and "
                  "erase changes only the state of its key's slot, to erased.") {
  expect_no_scan();
  expect_use_of_scheme();
  expect_use_of_marks();
}

ASSAY_COST("changes probe no more than a search", .points = 0.5,
           .needs = {"finds what was inserted"},
           .hint = "Stop at the key or at the first empty slot. Keep the size in a member.") {
  for_all(30, [](Draw& draw) {
    Model table(roomy, draw_scheme(draw));
    draw.repeat(1, 16, [&] {
      const bool erases = draw.chance(0.35);
      const std::uint64_t key = table.draw_key(draw, erases ? 0.7 : 0.25);
      const auto needed = static_cast<std::int64_t>(table.last_probe(key) + 1);
      auto call = erases ? table.erase(key) : table.insert(key);
      call.at_most(&Counts::probes, needed, "probes");
    });
    table.check_size().quietly().at_most(&Counts::probes, 0, "probes");
    table.script.run_for_costs();
  });
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "The slots are given to you, so the table needs no memory of its own.");
