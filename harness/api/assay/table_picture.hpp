#pragma once

// For checks/trials.cpp: draws a hash table's slots beside those that it should have.

#include <algorithm>
#include <map>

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

  std::string lines = "  Slot  " + padded("is", width) + "should be";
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
  return text(lines, has_probes ? "\n* is probed by " : "\nNo slot is probed by ", call, ". Of ",
              actual.size(), " slots, the others are ", is_large ? "right." : "empty.");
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

/// Linear probing from `key % m` allows many layouts. This one keeps the marks of `actual` and the
/// order of its keys, so it is `actual` itself if that is right.
inline SlotTexts linear_slots_near(const SlotTexts& actual,
                                   const TableHistory<std::uint64_t>& history) {
  const std::size_t m = actual.size();
  std::map<std::uint64_t, std::optional<int>> entries;
  for (const auto& [key, value] : history.changes) entries[key] = value;
  std::erase_if(entries, [](const auto& entry) { return !entry.second; });

  // In a full table, the order of the keys can start anywhere.
  SlotTexts nearest;
  std::size_t fewest_differences = m + 1;
  for (std::size_t start = 0; start < m; ++start) {
    SlotTexts slots(m);
    auto waiting = entries;
    const auto place = [&](std::uint64_t key) {
      const auto entry = waiting.extract(key);
      for (std::size_t i = 0; entry && i < m; ++i) {
        std::string& slot = slots[(key % m + i) % m];
        if (slot.empty()) return static_cast<void>(slot = text(key, ": ", *entry.mapped()));
      }
    };
    std::replace_copy_if(
        actual.begin(), actual.end(), slots.begin(), [](auto& slot) { return slot != "erased"; },
        "");
    for (std::size_t i = 0; i < m; ++i) {
      const std::string& slot = actual[(start + i) % m];
      if (!slot.empty() && slot != "erased") place(std::stoull(slot));
    }
    while (!waiting.empty()) place(waiting.begin()->first);
    std::size_t differences = 0;
    for (std::size_t index = 0; index < m; ++index) differences += slots[index] != actual[index];
    if (differences >= fewest_differences) continue;
    nearest = slots;
    fewest_differences = differences;
  }
  return nearest;
}

/// For a table in the Cells that `cells()` points to, if there are any. `texts()` gives its slots,
/// and `right(actual, history)` what they should be.
template <class GetCells, class Texts, class Right>
void draw_table_with(const DictionaryTrials<std::uint64_t>& trials, GetCells cells, Texts texts,
                     Right right) {
  draw_failure_with([=](const std::vector<PastCall>& calls) {
    const auto history = TableHistory<std::uint64_t>::of(trials, calls);
    if (!history || !cells() || cells()->size() > 128) return std::string();
    const auto was_probed = [&](std::size_t index) {
      return Inspect::was_probed(*cells(), index, history->last_operation);
    };
    return "The slots after this:\n" +
           picture_of_table(texts(), right(texts(), *history), was_probed, history->last_call);
  });
}

}  // namespace assay
