#include <algorithm>

#include "assay/check.hpp"
#include "table_laws.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

using SeenSlots = std::vector<SeenSlot>;

/// So many slots that no case with such a table fills it, or wraps round unless it means to.
constexpr std::size_t roomy = 23;
constexpr Homes one_home{3, 1};
constexpr Homes near_homes{0, 4};
constexpr Homes homes_round_the_end{roomy - 3, 5};

/// Keys m apart would lie side by side even with homes wrongly taken mod m - 1, as if they
/// collided.
constexpr std::uint64_t stride = 2 * roomy;

struct Model : TableModel<std::uint64_t> {
  explicit Model(std::size_t m, Homes homes = near_homes) : TableModel(trials::table, m, homes) {
    script.call(trials::create, m);
  }

  std::uint64_t key_of(std::uint64_t number) const override { return number; }

  void check_layout() override {
    script.call(trials::look_at_slots).quietly().then([all = entries()](const SeenSlots& slots) {
      expect_probe_runs(slots, all);
    });
  }

  /// 5, 5 + stride, 5 + 2 * stride, ..., which all have home 5.
  void insert_colliding_keys(std::size_t n) {
    for (std::uint64_t done = 0; done < n; ++done) insert(5 + done * stride);
  }

  /// How many slots are occupied in a row from the key's home, going by `step`. Which slots are
  /// occupied does not depend on the order of the keys, so a fresh table shows it.
  std::int64_t stretch(std::uint64_t key, std::size_t step) const {
    std::vector<bool> occupied(m);
    for (const auto& entry : entries()) {
      std::size_t slot = entry.first % m;
      while (occupied[slot]) slot = (slot + 1) % m;
      occupied[slot] = true;
    }
    std::size_t length = 0;
    while (length < m && occupied[(key % m + length * step) % m]) ++length;
    return static_cast<std::int64_t>(length);
  }
};

/// Keys collide often. Short cases take each two neighbours among the homes.
void for_roomy_tables(int cases, Homes homes, void (*law)(Model&, Draw&)) {
  const auto tiny = [=](Draw& draw) {
    if (homes.count == 1) return Model(roomy, homes);
    return Model(roomy, {homes.first + draw.index(homes.count - 1), 2});
  };
  for_tables(
      law, tiny, [=](Draw& /*draw*/) { return Model(roomy, homes); }, cases);
}

void for_full_tables(int cases, void (*law)(Model&, Draw&)) {
  const auto of_size = [](std::size_t m) { return Model(m, {0, m}); };
  for_tables(
      law, [&](Draw& draw) { return of_size(1 + draw.index(3)); },
      [&](Draw& draw) { return of_size(4 + draw.index(4)); }, cases);
}

/// With wrong homes, a table may have nothing to pass or to shift. That is no reason for a cap.
bool keys_form_a_cluster() {
  Model table(roomy);
  table.insert_colliding_keys(4);
  bool is_cluster = false;
  table.script.call(trials::look_at_slots).quietly().then([&](const SeenSlots& slots) {
    is_cluster = slots.size() == roomy && std::all_of(slots.begin() + 5, slots.begin() + 9,
                                                      [](auto& slot) { return slot.occupied; });
  });
  table.script.run();
  return is_cluster;
}

void expect_no_scan() {
  Model table(roomy);
  table.insert_colliding_keys(1);
  table.find(5);
  for (const std::size_t end : {std::size_t{0}, roomy - 1})
    table.script.call(trials::store, end, 5, 777);
  table.script.call(trials::table.find, 5).then([](std::optional<int> value) {
    expect(value != 777, "searches the array from one end, not from the key's home");
  });
  table.script.run();
}

/// Whether erase moves any other key, rightly or not. Some keys here must move and one must stay,
/// so a wrong test for that still moves one.
bool erase_moves_a_key(std::uint64_t victim) {
  Model table(roomy);
  table.insert_colliding_keys(4);
  table.insert(9);
  SeenSlots before;
  table.script.call(trials::look_at_slots).quietly().then([&](const SeenSlots& slots) {
    before = slots;
  });
  table.erase(victim);
  bool moved = false;
  table.script.call(trials::look_at_slots).quietly().then([&](const SeenSlots& after) {
    for (std::size_t index = 0; index < std::min(before.size(), after.size()); ++index) {
      const std::uint64_t key = after[index].key;
      moved |= after[index].occupied && key != before[index].key && table.contains(key);
    }
  });
  table.script.run();
  return moved;
}

/// A key that lies away from its home shows a rebuild, which takes it there. Counting probes would
/// also blame an erase that only prints the table.
void expect_no_rebuild() {
  Model table(roomy);
  table.insert_colliding_keys(2);
  table.script.call(trials::store, 18, 14, 777);
  table.erase(5);
  table.script.call(trials::look_at_slots).quietly().then([](const SeenSlots& slots) {
    expect(slots.size() == roomy && slots[18].occupied,
           "erase took key 14 out of slot 18, far from its own cluster: it rebuilds the table");
  });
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
  expect_like_reference({hits, misses}, 40, [&](Random& random) {
    const ProbeCosts costs = trials::probes_after_churn(m, n, random.bits());
    return std::vector{costs.hit, costs.miss};
  });
}

constexpr const char* finds = "finds what was inserted";

}  // namespace

ASSAY_EXAMPLE(finds, .points = 1,
              .hint =
                  "Does insert set all three members of the slot? Take the slot by reference, "
                  "or insert changes only a copy.") {
  laws::finds_what_was_inserted(Model(roomy), {3, 12, 7});
}

ASSAY_PROPERTY("new keys go on their probe runs", .points = 1,
               .hint = "Start at slot key % m, and store the key in the first empty slot.") {
  for_roomy_tables(15, near_homes, [](Model& table, Draw& draw) {
    draw.repeat(1, table.most_keys, [&] {
      table.insert(table.draw_new_key(draw));
      table.check_layout();
    });
  });
}

ASSAY_PROPERTY("a search passes other keys", .points = 0.5,
               .hint =
                   "A slot with another key does not end a search. An empty slot does, and "
                   "find then returns std::nullopt.") {
  for_roomy_tables(15, near_homes, laws::search_passes_other_keys);
}

ASSAY_PROPERTY("a search wraps round", .points = 0.5,
               .hint = "Do insert and find go on at slot 0 after the last slot?") {
  for_roomy_tables(25, homes_round_the_end, laws::search_passes_other_keys);
}

ASSAY_PROPERTY("a second insert overwrites", .points = 0.5,
               .hint =
                   "insert returns true for a new key. For a present one, it changes the "
                   "value in that key's slot and returns false.") {
  for_roomy_tables(20, near_homes, laws::second_insert_overwrites);
}

ASSAY_PROPERTY("size counts the keys", .points = 0.75,
               .hint = "The count starts at 0. Each new key adds one, and an overwrite none.") {
  for_roomy_tables(15, near_homes, laws::size_counts_the_keys);
}

ASSAY_EXAMPLE("any key and value will do", .points = 0.25,
              .hint = "A key has 64 bits. An empty slot's key is 0, but 0 is also a valid key.") {
  // The second key shares its home and its low 32 bits with the first.
  laws::any_key_and_value_will_do(Model(roomy), {5, 5 + (roomy << 32), ~0ULL, 1ULL << 31, 0});
}

ASSAY_PROPERTY("a full table answers and refuses", .points = 0.5,
               .hint =
                   "With no empty slot, a search must stop after m probes. A present key can "
                   "still be overwritten.") {
  for_full_tables(20, laws::full_table_answers_and_refuses);
}

ASSAY_PROPERTY("erase reports and counts what it removes", .points = 0.5,
               .hint =
                   "Erasing a present key returns true and lowers the size by one, however "
                   "many keys move. An absent key changes nothing.") {
  for_roomy_tables(15, near_homes, laws::erase_reports_and_counts);
}

ASSAY_PROPERTY("no marks, and no gap in a probe run", .points = 0.75,
               .hint =
                   "After erase, the slots must look as if the key had never been inserted. "
                   "Here all keys have the same home, so each one behind the hole moves.") {
  for_roomy_tables(15, one_home, [](Model& table, Draw& draw) {
    table.fill(draw);
    table.erase(table.draw_present_key(draw));
    table.check_layout();
  });
}

ASSAY_PROPERTY("erasing hides no other key", .points = 0.75,
               .hint =
                   "A key must move if its probe run passes the hole, and must stay if not. "
                   "Do you go on after a key that stays?") {
  for_roomy_tables(40, near_homes, laws::erasing_hides_no_other_key);
}

ASSAY_PROPERTY("a shift wraps round", .points = 0.75,
               .hint =
                   "Does your test for moving a key hold when slot 0 lies between its home, "
                   "the hole and its slot? Compare numbers of steps, not indices.") {
  for_roomy_tables(50, homes_round_the_end, laws::erasing_hides_no_other_key);
}

ASSAY_PROPERTY("erase works in a full table", .points = 0.25,
               .hint =
                   "A shift may then go round the whole table, and only the hole itself ends it. A "
                   "search for an absent key meets no empty slot.") {
  for_full_tables(40, [](Model& table, Draw& draw) {
    while (table.size() < table.m) table.insert(table.draw_new_key(draw));
    table.erase(table.draw_new_key(draw));
    table.erase(table.draw_present_key(draw));
    table.check_layout();
  });

  // The last key must jump back over a whole table of keys that are at home.
  Model table(300);
  for (std::uint64_t key = 0; key + 1 < table.m; ++key) table.insert(key);
  table.insert(table.m);
  table.erase(0);
  table.find(table.m);
  table.script.run();
}

ASSAY_EXAMPLE("entries live in the slots", .points = 0.25, .cap = 0.25,
              .hint =
                  "Keep the entries in the slots that make_table gets and nowhere else, and "
                  "find them by probing.") {
  constexpr std::int64_t n = 4;
  const bool keys_collide = keys_form_a_cluster();
  Model table(roomy);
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
  expect(!keys_collide || probes > n,
         "these keys collide, but find reaches each without passing another");
}

ASSAY_EXAMPLE("the table probes, and erase shifts", .points = 0.25, .cap = 0.4,
              .hint =
                  "A search starts at the key's home. erase closes its gap by moving keys of "
                  "the same cluster, and touches no others.") {
  expect_no_scan();
  if (!keys_form_a_cluster()) return;
  // A design may keep one of the two at the end of the cluster, where erasing it moves nothing.
  expect(erase_moves_a_key(5) || erase_moves_a_key(5 + stride), "erase moves no key back");
  expect_no_rebuild();
}

ASSAY_COST("a call stays within its cluster", .points = 0.5, .needs = {finds},
           .hint = "No key beyond the next empty slot matters. Keep the size in a member.") {
  for_all(25, [](Draw& draw) {
    Model table(2 * roomy, {3, 10});
    draw.repeat(1, 25, [&] {
      const std::size_t action = draw.weighted({5, 1, 2});
      const std::uint64_t key = table.draw_key(draw, action == 0 ? 0.2 : 0.7);
      const std::int64_t ahead = table.stretch(key, 1);
      const std::int64_t cluster = ahead == 0 ? 0 : ahead + table.stretch(key, table.m - 1) - 1;
      if (action == 0) table.insert(key).at_most(&Counts::probes, ahead + 1, "probes");
      if (action == 1) table.find(key).at_most(&Counts::probes, ahead + 1, "probes");
      if (action == 2) table.erase(key).at_most(&Counts::probes, cluster + 2, "probes");
    });
    table.check_size().quietly().at_most(&Counts::probes, 0, "probes");
    table.script.run_for_costs();
  });
}

ASSAY_STATISTIC("after churn, searches cost what fresh ones do", .points = 0.5, .needs = {finds},
                .hint =
                    "A search stops at the key or at the first empty slot, and an erased key "
                    "leaves nothing behind.") {
  expect_probes_after_churn(0.5);
  expect_probes_after_churn(0.8);
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "The slots are given to you, so the table needs no memory of its own.");
