#pragma once

#include "assay/cells.hpp"
#include "assay/item.hpp"
#include "assay/key.hpp"

namespace assay {

/// Looks into the instruments without being counted. For trials and checks only.
struct Inspect {
  static int label(const Item& item) { return item.label_; }
  static std::int64_t label(const Key& key) { return key.label_; }
  static std::int64_t label(const OrderedKey& key) { return key.label_; }

  static bool is_blank(const Item& item) { return item.label_ == Item::blank; }
  static bool is_moved_from(const Item& item) { return item.label_ == Item::moved_from; }

  template <class Value>
  static Value& cell(Cells<Value>& cells, std::size_t index) {
    return cells.cells_.at(index).value;
  }

  template <class Value>
  static std::vector<Value> contents(const Cells<Value>& cells) {
    std::vector<Value> values;
    values.reserve(cells.size());
    for (const auto& cell : cells.cells_) values.push_back(cell.value);
    return values;
  }

  template <class Value>
  static bool was_probed(const Cells<Value>& cells, std::size_t index, std::uint64_t operation) {
    return cells.cells_.at(index).last_operation == operation;
  }

  /// The labels of the keys that `work` compares with the key that has the label `own`.
  template <class Work>
  static std::vector<std::int64_t> keys_compared_with(std::int64_t own, Work work) {
    static std::vector<std::int64_t> labels;
    labels.clear();
    Key::on_comparison_ = [](std::int64_t first, std::int64_t second) {
      labels.insert(labels.end(), {first, second});
    };
    work();
    Key::on_comparison_ = nullptr;
    std::erase(labels, own);
    return labels;
  }

  /// An instrument's data, as it travels between judge and runner.
  template <class Instrument, class Visit>
  static void fields(Instrument& instrument, Visit visit) {
    if constexpr (requires { instrument.hash(); }) {
      visit(instrument.label_, instrument.hash_);
    } else {
      visit(instrument.label_);
    }
  }
};

}  // namespace assay
