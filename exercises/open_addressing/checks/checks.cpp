#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Scheme;

namespace {

/// A small table, on which keys collide often, beside a dictionary that gives the answers.
struct SmallTable {
  explicit SmallTable(Draw& draw)
      : scheme(draw.one_of({Scheme::linear, Scheme::quadratic, Scheme::double_hashing})),
        m(scheme == Scheme::linear ? draw.integer<std::size_t>(1, 16)
                                   : draw.one_of<std::size_t>({3, 7, 11, 19})) {
    script.call(trials::create, m, scheme);
  }

  /// Few different keys, so that they recur: small ones, multiples of m, and the extremes.
  std::uint64_t draw_key(Draw& draw) const {
    const std::size_t family = draw.weighted({4, 4, 1, 1});
    const std::uint64_t small = draw.index(2 * m + 1);
    return std::array{small, small * m, (small % 3) << 32, ~(small % 3)}[family];
  }

  bool has_room_for(std::uint64_t key, std::size_t spare) const {
    return model.contains(key) || model.size() + spare < m;
  }

  Scheme scheme;
  std::size_t m;
  Script script;
  DictionaryModel<std::uint64_t> model{script, trials::table};
};

/// Random calls. `spare` slots stay unoccupied; with none, inserts into a full table are tried too.
void exercise(Draw& draw, double erase_weight, std::size_t spare) {
  SmallTable table(draw);
  draw.repeat(0, 80, [&] {
    const std::size_t action = draw.weighted({5, 2, erase_weight});
    const std::uint64_t key = table.draw_key(draw);
    if (action == 0 && table.has_room_for(key, spare)) {
      table.model.insert(key);
    } else if (action == 0 && spare == 0) {
      table.script.call(trials::table.insert, key, 1).throws("std::length_error");
    } else if (action == 2) {
      table.model.erase(key);
    } else {
      table.model.find(key);
    }
    table.model.check_size().quietly();
  });
  table.model.check_all();
  table.script.run();
}

/// An insert or an erase.
struct Change {
  std::uint64_t key;
  bool inserts;
  bool was_present;
};

Change draw_change(Draw& draw, const SmallTable& table) {
  const bool erases = draw.chance(0.4);
  const std::uint64_t key = table.draw_key(draw);
  return {key, !erases && table.has_room_for(key, 0), table.model.contains(key)};
}

Call<bool> apply(const Change& change, SmallTable& table) {
  return change.inserts ? table.model.insert(change.key) : table.model.erase(change.key);
}

/// The slots after a change, given those before it.
std::vector<std::string> slots_after(std::vector<std::string> slots, Scheme scheme,
                                     const Change& change, int value) {
  const std::string prefix = text(change.key, ": ");
  for (std::size_t i = 0; i < slots.size(); ++i) {
    std::string& slot = slots[trials::probe(scheme, slots.size(), change.key, i)];
    const bool is_free = slot.empty() || slot == "erased";
    if (change.was_present ? slot.starts_with(prefix) : change.inserts && is_free) {
      slot = change.inserts ? text(prefix, value) : "erased";
      break;
    }
  }
  return slots;
}

/// The probes up to the key or the first empty slot.
std::int64_t search_length(const std::vector<std::string>& slots, Scheme scheme,
                           std::uint64_t key) {
  std::size_t probes = 0;
  while (probes < slots.size()) {
    const std::string& slot = slots[trials::probe(scheme, slots.size(), key, probes++)];
    if (slot.empty() || slot.starts_with(text(key, ": "))) break;
  }
  return static_cast<std::int64_t>(probes);
}

void expect_slots(const std::vector<std::string>& actual,
                  const std::vector<std::string>& expected) {
  const auto name = [](const std::string& slot) {
    return slot.empty() ? "empty" : "[" + slot + "]";
  };
  expect(actual.size() == expected.size(), "the number of slots has changed");
  for (std::size_t index = 0; index < expected.size(); ++index) {
    if (actual[index] == expected[index]) continue;
    fail("slot ", index, " should be ", name(expected[index]), ", but is ", name(actual[index]));
  }
}

}  // namespace

ASSAY_PROPERTY("finds what was inserted", .points = 2,
               .hint =
                   "Does a second insert of a key overwrite the first? An empty slot's key is 0, "
                   "but 0 is also a valid key.") {
  for_all([](Draw& draw) { exercise(draw, 0, 1); }, 100);
}

ASSAY_PROPERTY("erasing hides no other key", .points = 2, .needs = {"finds what was inserted"},
               .hint =
                   "What does a search do when it meets a slot that erase has freed? Such a slot "
                   "still holds its old key, and it may be that no slot is empty any more.") {
  for_all([](Draw& draw) { exercise(draw, 4, 1); });
}

ASSAY_PROPERTY("a full table answers and refuses", .points = 1,
               .needs = {"finds what was inserted"},
               .hint =
                   "With no empty slot, a search must stop after exactly m probes. A present key "
                   "can still be overwritten.") {
  for_all([](Draw& draw) { exercise(draw, 0, 0); }, 100);
}

ASSAY_PROPERTY("new keys take the first free slot", .points = 2,
               .needs = {"erasing hides no other key"},
               .hint = "While insert searches, remember the first slot that is erased or empty.") {
  for_all(
      [](Draw& draw) {
        SmallTable table(draw);
        std::vector<std::string> slots(table.m);
        draw.repeat(0, 40, [&] {
          const Change change = draw_change(draw, table);
          apply(change, table);
          slots = slots_after(slots, table.scheme, change, table.model.last_value());
          table.script.call(trials::look_at_slots).quietly().then([slots](const auto& actual) {
            expect_slots(actual, slots);
          });
        });
        table.script.run();
      },
      100);
}

ASSAY_COST(
    "changes probe no more than a search", .points = 1,
    .needs = {"new keys take the first free slot"},
    .hint =
        "Every call can stop at the key or at the first empty slot. Keep the size in a member.") {
  for_all(
      [](Draw& draw) {
        SmallTable table(draw);
        std::vector<std::string> slots(table.m);
        draw.repeat(0, 40, [&] {
          const Change change = draw_change(draw, table);
          const std::int64_t needed = search_length(slots, table.scheme, change.key);
          apply(change, table).at_most(&Counts::probes, needed, "probes");
          table.model.check_size().quietly().at_most(&Counts::probes, 0, "probes");
          slots = slots_after(slots, table.scheme, change, table.model.last_value());
        });
        table.script.run();
      },
      100);
}
