#pragma once

// What the printed cases use beyond rehashing_table.hpp. The trials run the same code.

#include <algorithm>
#include <cstdint>
#include <deque>
#include <exception>
#include <memory>
#include <vector>

#include "assay/driver.hpp"
#include "rehashing_table.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// Gives a table its arrays, and keeps track of them.
struct WatchedMemory : Memory {
  std::shared_ptr<Slots> allocate(std::size_t m) override {
    auto slots = std::make_shared<Slots>(m);
    std::erase_if(arrays, [](const auto& array) { return array.expired(); });
    arrays.push_back(slots);
    allocated += m;
    return slots;
  }

  std::size_t live_arrays() const {
    return std::count_if(arrays.begin(), arrays.end(),
                         [](auto& array) { return !array.expired(); });
  }

  /// Older arrays are left out, so that a table which keeps or leaks them is charged only for that.
  std::shared_ptr<Slots> newest_array() const {
    for (auto array = arrays.rbegin(); array != arrays.rend(); ++array) {
      if (auto slots = array->lock()) return slots;
    }
    return nullptr;
  }

  std::size_t m() const {
    const auto slots = newest_array();
    return slots ? slots->size() : 0;
  }

  template <class Visit>
  void for_each_slot(Visit visit) const {
    const auto slots = newest_array();
    const std::size_t count = slots ? slots->size() : 0;
    for (std::size_t index = 0; index < count; ++index) visit(assay::Inspect::cell(*slots, index));
  }

  std::vector<std::weak_ptr<Slots>> arrays;
  std::size_t allocated = 0;
};

/// The numbers of slots, keys and marks in the table's array.
inline Census slots_keys_and_marks(const WatchedMemory& memory) {
  Census counted;
  memory.for_each_slot([&](const Slot& slot) {
    ++counted.slots;
    if (slot.state == State::occupied) ++counted.keys;
    if (slot.state == State::erased) ++counted.marks;
  });
  return counted;
}

/// Each slot of the table's array as {occupied, erased, key, value}.
inline std::vector<assay::SeenSlot> slots_in(const WatchedMemory& memory) {
  std::vector<assay::SeenSlot> seen;
  memory.for_each_slot([&](const Slot& slot) {
    seen.push_back(
        {slot.state == State::occupied, slot.state == State::erased, slot.key, slot.value});
  });
  return seen;
}

/// Destroys the table, and returns the number of arrays that this frees.
inline std::size_t arrays_freed_by_reset(std::unique_ptr<Table>& table,
                                         const WatchedMemory& memory) {
  const std::size_t before = memory.live_arrays();
  table.reset();
  return before - memory.live_arrays();
}

/// Overwrites the value in every slot of the table's array.
inline void set_value_in_all_slots(WatchedMemory& memory, int value) {
  memory.for_each_slot([=](Slot& slot) { slot.value = value; });
}

/// Overwrites the first and the last slot of the table's array.
inline void set_first_and_last_slot(WatchedMemory& memory, const Slot& slot) {
  if (memory.m() == 0) return;
  for (const std::size_t end : {std::size_t{0}, memory.m() - 1}) {
    assay::Inspect::cell(*memory.newest_array(), end) = slot;
  }
}

/// A table with its memory. Each of the measurements below makes a new table in it.
struct WatchedTable {
  void create() {
    table.reset();
    memory.allocated = 0;
    table = make_table(memory);
  }

  WatchedMemory memory;
  std::unique_ptr<Table> table;
};

/// A new table that gains random keys and loses its oldest, with the work that this takes.
class Run {
 public:
  /// By default the keys are always the same, so that no chance enters a bound on work.
  explicit Run(WatchedTable& watched, std::uint64_t seed = 1) : watched_(watched), random_(seed) {
    watched.create();
  }

  /// Inserts or erases, and returns whether the table allocated.
  bool change(bool inserts) {
    const std::size_t allocated = watched_.memory.allocated;
    const std::uint64_t key = inserts ? keys_.emplace_back(random_.bits()) : keys_.front();
    if (!inserts) keys_.pop_front();
    Table& table = *watched_.table;
    probes_ += assay::cost_of([&] { inserts ? table.insert(key, 0) : table.erase(key); }).probes;
    ++calls_;
    return watched_.memory.allocated != allocated;
  }

  void resize(std::size_t n) {
    while (size() != n && !hopeless()) change(size() < n);
  }

  double probes_to_find(bool present) {
    const std::uint64_t key = present ? keys_[random_.below(size())] : random_.bits();
    return static_cast<double>(assay::cost_of([&] { watched_.table->find(key); }).probes);
  }

  std::size_t size() const { return keys_.size(); }
  double work() const { return static_cast<double>(probes_ + watched_.memory.allocated); }
  double work_per_call() const { return work() / std::max(1.0, static_cast<double>(calls_)); }

  /// A quadratic run is ended while it can still get a verdict on cost instead of a timeout.
  bool hopeless() const { return work() > 300'000 && work_per_call() > 2 * most_work_per_call; }

 private:
  WatchedTable& watched_;
  assay::Random random_;
  std::deque<std::uint64_t> keys_;
  std::size_t probes_ = 0;
  std::size_t calls_ = 0;
};

/// The work per call to insert `first` keys, and then erase all but `second`.
inline double work_to_resize(WatchedTable& watched, std::size_t first, std::size_t second) {
  Run run(watched);
  run.resize(first);
  run.resize(second);
  return run.work_per_call();
}

/// Inserts up to n keys. Counts only what is allocated, so that slow searches do not matter.
inline Growth growth_in_inserts(WatchedTable& watched, std::size_t n) {
  Run run(watched);
  run.change(true);
  const std::size_t first_m = watched.memory.m();
  const auto grew = [&] { return watched.memory.m() > first_m; };
  // A large first array that is full is not going to be replaced, and the next insert may not end.
  const auto is_stuck = [&] { return !grew() && first_m > 64 && run.size() == first_m; };
  try {
    while (run.size() < n && run.work() < 2e6 && !is_stuck()) run.change(true);
  } catch (const std::exception&) {
    if (grew()) throw;
  }
  return {grew(), static_cast<double>(watched.memory.allocated) / static_cast<double>(run.size())};
}

/// A rebuild handles every key and leaves no mark. An erase that only reads all slots leaves one.
inline bool all_erases_rebuild(WatchedTable& watched, std::size_t n, std::size_t erases) {
  Run run(watched);
  run.resize(n);
  for (std::size_t done = 0; done < erases; ++done) {
    const double before = run.work();
    run.change(false);
    if (run.work() - before < static_cast<double>(run.size()) ||
        slots_keys_and_marks(watched.memory).marks > 0)
      return false;
  }
  return true;
}

/// The work per call to insert n keys, and then switch between insert and erase at each allocation.
inline double work_to_alternate(WatchedTable& watched, std::size_t n) {
  Run run(watched);
  run.resize(n);
  bool inserts = true;
  for (std::size_t call = 0; call < 15 * n && !run.hopeless(); ++call) {
    if (run.change(inserts)) inserts = !inserts;
    if (run.size() == 0) inserts = true;
  }
  return run.work_per_call();
}

/// The most keys that fit into the array which a table has at n keys.
inline std::size_t limit_from(WatchedTable& watched, std::size_t n) {
  Run run(watched);
  run.resize(n);
  while (run.size() < 13 * n && !run.hopeless()) {
    if (run.change(true)) return run.size() - 1;
  }
  return n;
}

/// The work per call to fill a table until it is about to grow, and then insert and erase in turn.
inline double work_at_limit(WatchedTable& watched, std::size_t n) {
  const std::size_t limit = limit_from(watched, n);
  Run run(watched);
  run.resize(limit - 1);
  for (std::size_t call = 0; call < 6 * n && !run.hopeless(); ++call) run.change(call % 2 == 0);
  return run.work_per_call();
}

/// The mean probes per `find` in a table of n keys, whose oldest is replaced again and again.
inline assay::ProbeCosts mean_probes_during_churn(WatchedTable& watched, std::size_t n,
                                                  std::uint64_t seed) {
  constexpr int rounds = 1200;
  Run run(watched, seed);
  while (run.size() < n) run.change(true);
  assay::ProbeCosts sum{0, 0};
  for (int round = 1; round <= rounds; ++round) {
    run.change(true);
    run.change(false);
    if (round % 4 != 0) continue;
    sum.hit += run.probes_to_find(true);
    sum.miss += run.probes_to_find(false);
  }
  return {4 * sum.hit / rounds, 4 * sum.miss / rounds};
}

}  // namespace trials::helpers
