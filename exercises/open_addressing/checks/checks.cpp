#include <algorithm>
#include <map>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Scheme;

namespace {

using SlotTexts = std::vector<std::string>;

/// A table beside the entries and slots that it should have. Only `find` comes with an expected
/// answer, so that a wrong answer from `insert` or `erase` fails just the checks that ask for it.
struct Model {
  Model(std::size_t m, Scheme scheme) : m(m), scheme(scheme), slots(m) {
    script.call(trials::create, m, scheme);
  }

  /// Its sequence starts in one of three slots, so that keys collide often. Each key comes from
  /// the next run of m numbers, and so is new.
  std::uint64_t draw_new_key(Draw& draw) {
    return 1 + draw.index(std::min<std::size_t>(3, m)) + m * keys_drawn++;
  }

  /// The table must not be empty.
  std::uint64_t draw_present_key(Draw& draw) const {
    return std::next(entries.begin(), static_cast<int>(draw.index(entries.size())))->first;
  }

  std::uint64_t draw_key(Draw& draw, double chance_of_present) {
    const bool present = draw.chance(chance_of_present) && !entries.empty();
    return present ? draw_present_key(draw) : draw_new_key(draw);
  }

  void fill(Draw& draw) {
    draw.repeat(2, 9, [&] { insert(draw_new_key(draw)); });
  }

  Call<bool> insert(std::uint64_t key) { return insert(key, last_value += 10); }

  Call<bool> insert(std::uint64_t key, int value) {
    const std::size_t i =
        entries.contains(key) ? last_probe(key) : first_probe(key, [](const std::string& slot) {
          return slot.empty() || slot == "erased";
        });
    slots[trials::probe(scheme, m, key, i)] = text(key, ": ", value);
    entries[key] = value;
    return script.call(trials::table.insert, key, value);
  }

  Call<bool> erase(std::uint64_t key) {
    if (entries.erase(key) == 1) slots[trials::probe(scheme, m, key, last_probe(key))] = "erased";
    return script.call(trials::table.erase, key);
  }

  Call<std::optional<int>> find(std::uint64_t key) {
    const auto value = entries.contains(key) ? std::optional(entries[key]) : std::nullopt;
    return script.call(trials::table.find, key).returns(value);
  }

  void find_all() {
    for (const auto& entry : entries) find(entry.first).quietly();
  }

  Call<std::size_t> check_size() {
    return script.call(trials::table.size).returns(entries.size()).quietly();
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

  std::size_t m;
  Scheme scheme;
  SlotTexts slots;
  std::map<std::uint64_t, int> entries;
  Script script;
  std::uint64_t keys_drawn = 0;
  int last_value = 0;
};

Scheme draw_scheme(Draw& draw) {
  return draw.one_of({Scheme::linear, Scheme::quadratic, Scheme::double_hashing});
}

/// More slots than any case with such a table uses up, so that every search can end at an empty
/// one.
constexpr std::size_t roomy = 19;

/// Runs the calls that `write` adds, on roomy tables with each probing scheme.
void for_roomy_tables(int cases, void (*write)(Model&, Draw&)) {
  for_all(
      [write](Draw& draw) {
        Model table(roomy, draw_scheme(draw));
        write(table, draw);
        table.script.run();
      },
      cases);
}

/// Its keys are 5, 5 + m, 5 + 2m, ..., and their sequences start in the same slot.
Model table_with_colliding_keys(std::size_t n, Scheme scheme, std::size_t m = roomy) {
  Model table(m, scheme);
  for (std::uint64_t done = 0; done < n; ++done) table.insert(5 + done * m);
  return table;
}

void expect_no_scan() {
  Model table = table_with_colliding_keys(1, Scheme::linear);
  table.script.call(trials::store_at_both_ends, 5, 777);
  table.script.call(trials::table.find, 5).then([](std::optional<int> value) {
    expect(value != 777, "searches the array from one end, not along the key's probe sequence");
  });
  table.script.run();
}

void expect_use_of_scheme() {
  Model table = table_with_colliding_keys(4, Scheme::double_hashing);
  table.script.call(trials::highest_probe).then([](std::size_t i) {
    expect(i > 0, "these keys collide, but the table never asks where their sequences go on");
  });
  table.script.run();
}

/// An erase that just empties the slot is a slip, and hides the next key. One that leaves no mark
/// and hides nothing is another method.
void expect_use_of_marks() {
  Model table = table_with_colliding_keys(2, Scheme::linear);
  table.erase(5);
  bool left_no_mark = false;
  table.script.call(trials::look_at_slots).quietly().then([&](const SlotTexts& slots) {
    left_no_mark = std::count(slots.begin(), slots.end(), "") == roomy - 1;
  });
  bool found = false;
  table.script.call(trials::table.find, 5 + roomy).then([&](std::optional<int> value) {
    found = value == table.last_value;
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
  Model table(roomy, Scheme::linear);
  for (const std::uint64_t key : {3, 12, 7}) table.insert(key);
  table.find_all();
  table.script.run();
}

ASSAY_PROPERTY("new keys take the first free slot", .points = 1.25,
               .hint =
                   "Try probing.slot(key, i) for i = 0, 1, ... and store the key in the first "
                   "slot that is not occupied.") {
  for_roomy_tables(20, [](Model& table, Draw& draw) {
    draw.repeat(1, 9, [&] {
      table.insert(table.draw_new_key(draw));
      table.check_slots();
    });
  });
}

ASSAY_PROPERTY("a search passes other keys", .points = 0.75,
               .hint =
                   "A slot with another key does not end a search. An empty slot does, and "
                   "find then returns std::nullopt.") {
  for_roomy_tables(20, [](Model& table, Draw& draw) {
    table.fill(draw);
    table.find_all();
    table.find(table.draw_new_key(draw));
  });
}

ASSAY_PROPERTY("a second insert overwrites", .points = 0.75,
               .hint =
                   "insert returns true for a new key. For a present one, it changes the "
                   "value in that key's slot and returns false.") {
  for_roomy_tables(20, [](Model& table, Draw& draw) {
    draw.repeat(1, 6, [&] { table.insert(table.draw_new_key(draw)).returns(true); });
    const std::uint64_t key = table.draw_present_key(draw);
    table.insert(key).returns(false);
    table.find(key);
  });
}

ASSAY_PROPERTY("size counts the keys", .points = 0.75,
               .hint = "The count starts at 0. Each new key adds one, and an overwrite none.") {
  for_roomy_tables(15, [](Model& table, Draw& draw) {
    table.check_size();
    draw.repeat(1, 12, [&] {
      table.insert(table.draw_key(draw, 0.3));
      table.check_size();
    });
  });
}

ASSAY_EXAMPLE("erase reports and counts what it removes", .points = 0.75,
              .hint =
                  "Erasing a present key returns true and lowers the size. Its slot still "
                  "holds the key, which must count as absent until it is inserted again.") {
  Model table(roomy, Scheme::linear);
  for (const std::uint64_t key : {3, 12}) table.insert(key);
  table.erase(7).returns(false);
  table.erase(3).returns(true);
  table.check_size();
  table.erase(3).returns(false);
  table.insert(3);
  table.check_size();
  table.script.run();
}

ASSAY_PROPERTY("erasing hides no other key", .points = 1,
               .hint =
                   "Every search, insert's too, must go on past a slot that erase has freed. "
                   "Such a slot still holds its old key.") {
  for_roomy_tables(40, [](Model& table, Draw& draw) {
    table.fill(draw);
    draw.repeat(1, 6, [&] {
      if (table.entries.empty()) return;
      const std::uint64_t key = table.draw_present_key(draw);
      // If this insert misses the key, it stores a second copy, which outlives the erase.
      if (draw.chance(0.5)) table.insert(key);
      table.erase(key);
      table.find(key).quietly();
    });
    table.find_all();
  });
}

ASSAY_PROPERTY("erased slots are used again", .points = 0.5,
               .hint =
                   "While insert searches, remember the first slot that is erased or empty. "
                   "Use it even if the search meets no empty slot.") {
  for_roomy_tables(30, [](Model& table, Draw& draw) {
    table.fill(draw);
    draw.repeat(1, 4, [&] {
      if (!table.entries.empty()) table.erase(table.draw_present_key(draw));
    });
    draw.repeat(1, 4, [&] { table.insert(table.draw_new_key(draw)); });
    table.check_slots();
  });

  Model table = table_with_colliding_keys(3, Scheme::linear, 3);
  table.erase(8);
  table.insert(1);
  table.check_slots();
  table.script.run();
}

ASSAY_PROPERTY("a full table answers and refuses", .points = 0.5,
               .hint =
                   "With no empty slot, a search must stop after exactly m probes, numbered 0 "
                   "to m - 1. A present key can still be overwritten.") {
  for_all(
      [](Draw& draw) {
        const Scheme scheme = draw_scheme(draw);
        Model table(scheme == Scheme::linear ? 1 + draw.index(8) : draw.one_of<std::size_t>({3, 7}),
                    scheme);
        while (table.entries.size() < table.m) table.insert(table.draw_new_key(draw));
        const std::uint64_t absent = table.draw_new_key(draw);
        table.find(absent);
        table.script.call(trials::table.insert, absent, 1).throws("std::length_error");
        const std::uint64_t present = table.draw_present_key(draw);
        table.insert(present, table.entries[present]);
        table.find_all();
        table.script.run();
      },
      20);
}

ASSAY_EXAMPLE("any key and value will do", .points = 0.5,
              .hint =
                  "A key has 64 bits. An empty slot's key is 0, but 0 is also a valid key: "
                  "only the state says what a slot holds.") {
  Model table(roomy, Scheme::linear);
  table.insert(5, 0);
  table.find(0);
  for (const std::uint64_t key : {0ULL, ~0ULL, 1ULL << 31}) table.insert(key);
  table.insert(5 + (roomy << 32));  // shares its first slot and its low 32 bits with key 5
  table.insert(9, -1);
  table.find_all();
  table.script.run();
}

ASSAY_EXAMPLE("entries live in the slots", .points = 0.25, .cap = 0.25,
              .hint =
                  "Keep the entries in the slots that make_table gets and nowhere else, and "
                  "find them by probing.") {
  constexpr std::int64_t n = 4;
  Model table = table_with_colliding_keys(n, Scheme::linear);
  std::int64_t probes = 0;
  for (const auto& entry : table.entries) {
    table.find(entry.first).costs([&](const Counts& cost) { probes += cost.probes; });
  }
  table.script.call(trials::set_all_values, 777);
  table.script.call(trials::table.find, 5).then([&](std::optional<int> value) {
    expect(value != table.entries[5], "gives a value that is in no slot");
  });
  table.script.run();
  expect(probes > n, "these keys collide, but find reaches each without passing another");
}

ASSAY_EXAMPLE("the table probes, and erase marks", .points = 0.25, .cap = 0.5,
              .hint =
                  "Every call visits probing.slot(key, 0), probing.slot(key, 1), ... and "
                  "erase changes only the state of its key's slot, to erased.") {
  expect_no_scan();
  expect_use_of_scheme();
  expect_use_of_marks();
}

ASSAY_COST("changes probe no more than a search", .points = 0.5,
           .needs = {"finds what was inserted"},
           .hint =
               "Every call can stop at the key or at the first empty slot. Keep the size in a "
               "member.") {
  for_all(
      [](Draw& draw) {
        Model table(roomy, draw_scheme(draw));
        draw.repeat(1, 16, [&] {
          const bool erases = draw.chance(0.35);
          const std::uint64_t key = table.draw_key(draw, erases ? 0.7 : 0.25);
          const auto needed = static_cast<std::int64_t>(table.last_probe(key) + 1);
          auto call = erases ? table.erase(key) : table.insert(key);
          call.at_most(&Counts::probes, needed, "probes");
        });
        table.check_size().at_most(&Counts::probes, 0, "probes");
        table.script.run_for_costs();
      },
      30);
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "The slots are given to you, so the table needs no memory of its own.");
