#pragma once

// What holds for any dictionary. An exercise names the laws that it wants, with its own points and
// hints, and keeps what it teaches: its layout and its costs.

#include <limits>
#include <vector>

#include "assay/dictionary.hpp"

namespace assay {

/// The homes that new keys get: `count` slots in a row, from `first`.
struct Homes {
  std::size_t first;
  std::size_t count;
};

/// A table beside the entries that it should hold. An exercise's own model derives from it, makes
/// the table, and says what a key is.
template <class K>
class TableModel : public DictionaryCalls<K> {
 public:
  TableModel(const DictionaryTrials<K>& trials, std::size_t m, Homes homes)
      : DictionaryCalls<K>(script, trials), m(m), homes(homes), insert_trial_(trials.insert) {}
  TableModel(const TableModel&) = delete;
  virtual ~TableModel() = default;

  /// The key that has this number in a table whose homes are the numbers mod m.
  virtual K key_of(std::uint64_t number) const = 0;

  /// Looks at the slots, where a wrong answer might show only later.
  virtual void check_layout() {}

  virtual Call<bool> insert(const K& key, int value) {
    return DictionaryCalls<K>::insert(key, value);
  }
  virtual Call<bool> erase(const K& key) { return DictionaryCalls<K>::erase(key); }
  Call<bool> insert(const K& key) { return insert(key, this->new_value()); }

  /// An insert that must change nothing.
  Call<bool> insert_in_vain(const K& key) { return script.call(insert_trial_, key, 1); }

  /// Each comes from the next run of m numbers, and so is new.
  K draw_new_key(Draw& draw) {
    const std::size_t home = (homes.first + draw.index(homes.count)) % m;
    return key_of(home + m * ++keys_drawn_);
  }

  /// The table must not be empty.
  K draw_present_key(Draw& draw) const { return draw.one_of(this->entries()).first; }

  K draw_key(Draw& draw, double chance_of_present) {
    const bool present = draw.chance(chance_of_present) && this->size() > 0;
    return present ? draw_present_key(draw) : draw_new_key(draw);
  }

  void fill(Draw& draw) {
    draw.repeat(1, most_keys, [&] { insert(draw_new_key(draw)); });
  }

  Script script;
  std::size_t m;
  Homes homes;
  std::size_t most_keys = 9;    ///< with which a law fills it
  std::size_t most_rounds = 5;  ///< of changes after that

 private:
  Trial<bool(K, int)> insert_trial_;
  std::uint64_t keys_drawn_ = 0;
};

/// Holds `law` to every short case on the tables that `tiny` can make, and then to random ones on
/// those of `roomy`. Both take a Draw and return a model.
template <class Law, class Tiny, class Roomy>
void for_tables(Law law, Tiny tiny, Roomy roomy, int cases) {
  for_every([&](Draw& draw) {
    auto table = tiny(draw);
    table.most_keys = 3;
    table.most_rounds = 1;
    law(table, draw);
    table.script.run();
  });
  for_all(cases, [&](Draw& draw) {
    auto table = roomy(draw);
    law(table, draw);
    table.script.run();
  });
}

namespace laws {

template <class K>
void finds_what_was_inserted(TableModel<K>&& table, std::initializer_list<std::uint64_t> numbers) {
  for (const std::uint64_t number : numbers) table.insert(table.key_of(number));
  table.find_all();
  table.script.run();
}

/// No key and no value is free to stand for "nothing".
template <class K>
void any_key_and_value_will_do(TableModel<K>&& table, const std::vector<K>& keys) {
  using Limits = std::numeric_limits<int>;
  for (const int value : {0, -1, Limits::min(), Limits::max()}) {
    for (const K& key : keys) {
      table.find(key).quietly();
      table.insert(key, key == keys.front() || key == keys.back() ? value : table.new_value());
    }
    table.find_all();
    table.check_layout();
  }
  table.script.run();
}

inline constexpr auto search_passes_other_keys = [](auto& table, Draw& draw) {
  table.fill(draw);
  table.find_all();
  table.find(table.draw_new_key(draw));
};

inline constexpr auto second_insert_overwrites = [](auto& table, Draw& draw) {
  draw.repeat(1, table.most_keys, [&] { table.insert(table.draw_new_key(draw)).returns(true); });
  draw.repeat(1, table.most_rounds, [&] {
    const auto key = table.draw_present_key(draw);
    table.insert(key).returns(false);
    table.find(key);
  });
};

inline constexpr auto size_counts_the_keys = [](auto& table, Draw& draw) {
  table.check_size().quietly();
  draw.repeat(1, table.most_keys, [&] {
    table.insert(table.draw_key(draw, 0.3));
    table.check_size().quietly();
  });
};

inline constexpr auto erase_reports_and_counts = [](auto& table, Draw& draw) {
  table.erase(table.key_of(3)).returns(false);
  table.fill(draw);
  table.erase(table.draw_new_key(draw)).returns(false);
  const auto key = table.draw_present_key(draw);
  table.erase(key).returns(true);
  table.check_size().quietly();
  table.erase(key).returns(false);
  table.insert(key);
  table.check_size().quietly();
};

inline constexpr auto erasing_hides_no_other_key = [](auto& table, Draw& draw) {
  table.fill(draw);
  draw.repeat(1, table.most_rounds, [&] {
    if (table.size() == 0) return;
    const auto key = table.draw_present_key(draw);
    table.erase(key);
    table.find(key).quietly();
    table.find_all();
    const std::size_t next = draw.index(3);
    if (next == 1) table.insert(key);
    if (next != 2 || table.size() == 0) return;
    // If this insert misses the key, it stores a second copy, which outlives the erase.
    const auto other = table.draw_present_key(draw);
    table.insert(other);
    table.erase(other);
    table.find(other).quietly();
  });
  table.find_all();
  table.check_layout();
};

/// For a table of m slots that does not grow.
inline constexpr auto full_table_answers_and_refuses = [](auto& table, Draw& draw) {
  while (table.size() < table.m) table.insert(table.draw_new_key(draw));
  const auto absent = table.draw_new_key(draw);
  table.find(absent);
  table.insert_in_vain(absent).throws("std::length_error");
  const auto present = table.draw_present_key(draw);
  table.insert(present, table.value_of(present).value());
  table.find_all();
};

}  // namespace laws
}  // namespace assay
