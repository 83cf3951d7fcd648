#pragma once

// For checks/trials.cpp: draws a hash table's slots beside those that it should have.

#include <algorithm>
#include <map>
#include <set>

#include "assay/dictionary.hpp"
#include "assay/driver.hpp"
#include "assay/show.hpp"

namespace assay {

/// One text for each slot: "" if it is empty, "erased" for a mark, else its entries.
using SlotTexts = std::vector<std::string>;

/// What a table was asked to do.
template <class K>
struct TableHistory {
  std::vector<std::pair<K, std::optional<int>>> changes{};  ///< an erase has no value
  std::string last_call{};
  std::uint64_t last_operation = 0;

  /// Nothing if another trial may have changed the slots.
  static std::optional<TableHistory> of(const DictionaryTrials<K>& trials,
                                        const std::vector<PastCall>& calls) {
    TableHistory history;
    for (auto call = calls.begin() + 1; call < calls.end(); ++call) {
      if (!call->has_result && call->story != trials.insert.story()) return std::nullopt;
      history.add(trials, *call);
    }
    return history.last_call.empty() ? std::nullopt : std::optional(history);
  }

 private:
  void add(const DictionaryTrials<K>& trials, PastCall call) {
    const std::string name = call.story == trials.insert.story()  ? "insert"
                             : call.story == trials.erase.story() ? "erase"
                             : call.story == trials.find.story()  ? "find"
                                                                  : "";
    if (name.empty()) return;
    const K key = detail::take<K>(call.arguments);
    if (name == "insert") changes.emplace_back(key, detail::take<int>(call.arguments));
    if (name == "erase") changes.emplace_back(key, std::nullopt);
    last_call = text("the ", name, " of ", key);
    last_operation = call.operation;
  }
};

/// A line for each slot that has something to show. `was_probed` takes a slot's index.
template <class WasProbed>
std::string picture_of_table(const SlotTexts& actual, const SlotTexts& right, WasProbed was_probed,
                             const std::string& call) {
  const auto padded = [](std::string cell, std::size_t width) {
    if (cell.empty()) cell = ".";
    return cell.append(width + 2 - cell.size(), ' ');
  };
  std::size_t width = 9;
  for (const auto& slot : actual) width = std::max(width, slot.size());
  for (const auto& slot : right) width = std::max(width, slot.size());

  std::string lines;
  bool has_probes = false;
  const bool is_large = actual.size() > 24;
  for (std::size_t index = 0; index < actual.size(); ++index) {
    const bool is_probed = was_probed(index);
    if (!is_probed && actual[index] == right[index] && (is_large || right[index].empty())) continue;
    has_probes = has_probes || is_probed;
    lines += text(is_probed ? "\n* " : "\n  ", padded(text(index), 4), padded(actual[index], width),
                  padded(right[index], width), actual[index] == right[index] ? "" : "<-- differs");
    lines.erase(lines.find_last_not_of(' ') + 1);
  }
  if (lines.empty()) return text("All ", actual.size(), " slots are right.");
  return text("  Slot  ", padded("is", width), "should be", lines,
              has_probes ? "\n* is probed by " : "\nNo slot is probed by ", call, ". Of ",
              actual.size(), " slots, the others are ", is_large ? "right." : "empty.");
}

/// The keys' labels, sorted, since a chain may have them in any order.
inline std::string text_of_chain(const std::multiset<std::int64_t>& labels) {
  std::string chain;
  for (const std::int64_t label : labels) chain += text(chain.empty() ? "" : " ", label);
  return chain.size() > 32 ? chain.substr(0, 28) + " ..." : chain;
}

/// Chaining, with each key in slot `key.hash() % m`.
inline SlotTexts slots_with_chains(const TableHistory<Key>& history, std::size_t m) {
  std::vector<std::multiset<std::int64_t>> chains(m);
  for (const auto& [key, value] : history.changes) {
    chains[key.hash() % m].erase(Inspect::label(key));
    if (value) chains[key.hash() % m].insert(Inspect::label(key));
  }
  SlotTexts slots(m);
  std::transform(chains.begin(), chains.end(), slots.begin(), text_of_chain);
  return slots;
}

/// Open addressing in which an erase leaves a mark, and a new key takes the first slot that is not
/// occupied. `probe(key, i)` gives a slot's index.
template <class Probe>
SlotTexts slots_with_marks(const TableHistory<std::uint64_t>& history, std::size_t m, Probe probe) {
  SlotTexts slots(m);
  std::map<std::uint64_t, std::size_t> places;
  for (const auto& [key, value] : history.changes) {
    for (std::size_t i = 0; value && !places.contains(key) && i < m; ++i) {
      const std::size_t index = probe(key, i);
      if (slots[index].empty() || slots[index] == "erased") places[key] = index;
    }
    if (!places.contains(key)) continue;
    slots[places[key]] = value ? text(key, ": ", *value) : "erased";
    if (!value) places.erase(key);
  }
  return slots;
}

/// Linear probing from `key % m` allows many layouts. This one leaves the marks of `actual`, and
/// each key that a search reaches, where they are. So it is `actual` itself if that is right.
inline SlotTexts linear_slots_near(const SlotTexts& actual,
                                   const TableHistory<std::uint64_t>& history) {
  const std::size_t m = actual.size();
  std::map<std::uint64_t, std::optional<int>> unplaced;
  for (const auto& [key, value] : history.changes) unplaced[key] = value;
  std::erase_if(unplaced, [](const auto& entry) { return !entry.second; });
  const auto entries = unplaced;

  SlotTexts slots(m);
  std::map<std::uint64_t, std::size_t> places;
  for (std::size_t index = 0; index < m; ++index) {
    if (actual[index] == "erased") slots[index] = "erased";
    if (actual[index].empty() || actual[index] == "erased") continue;
    const auto entry = unplaced.extract(std::stoull(actual[index]));
    if (!entry) continue;
    slots[index] = text(entry.key(), ": ", *entry.mapped());
    places[entry.key()] = index;
  }
  const auto first_empty = [&](std::uint64_t key, std::size_t end) {
    std::size_t index = key % m;
    while (index != end && !slots[index].empty()) index = (index + 1) % m;
    return index;
  };
  // Taking out a key that is cut off from its home can cut off another.
  const auto take_out_if_cut_off = [&](const auto& place) {
    if (first_empty(place.first, place.second) == place.second) return false;
    slots[place.second].clear();
    unplaced.insert(*entries.find(place.first));
    return true;
  };
  while (std::erase_if(places, take_out_if_cut_off) > 0) continue;
  for (const auto& [key, value] : unplaced) {
    std::string& slot = slots[first_empty(key, (key % m + m - 1) % m)];
    if (slot.empty()) slot = text(key, ": ", *value);
  }
  return slots;
}

/// For a table in the Cells that `cells()` points to, if there are any. `texts()` gives its slots,
/// and `right(actual, history)` what they should be.
template <class GetCells, class Texts, class Right>
void draw_table_with(const DictionaryTrials<std::uint64_t>& trials, GetCells cells, Texts texts,
                     Right right) {
  draw_failure_with([=](const std::vector<PastCall>& calls) {
    const auto history = TableHistory<std::uint64_t>::of(trials, calls);
    if (!history || !cells() || cells()->size() == 0 || cells()->size() > 128) return std::string();
    const auto was_probed = [&](std::size_t index) {
      return Inspect::was_probed(*cells(), index, history->last_operation);
    };
    return "The slots after this:\n" +
           picture_of_table(texts(), right(texts(), *history), was_probed, history->last_call);
  });
}

}  // namespace assay
