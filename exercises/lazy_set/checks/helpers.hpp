#pragma once

// What the printed cases use beyond lazy_set.hpp. The trials run the same code.

#include <cstddef>
#include <numeric>
#include <utility>

#include "assay/inspect.hpp"
#include "lazy_set.hpp"
#include "trials.hpp"

namespace trials::helpers {

using assay::Inspect;

/// An array that can start with a list of values.
template <class Value>
struct FilledCells : assay::Cells<Value> {
  using assay::Cells<Value>::Cells;

  explicit FilledCells(const List& values) : assay::Cells<Value>(values.size()) {
    for (std::size_t i = 0; i < values.size(); ++i) Inspect::cell(*this, i) = Value(values[i]);
  }
};

/// Bits that start with these values.
inline FilledCells<bool> bits(const List& values) { return FilledCells<bool>(values); }

/// Indices that start with these values.
inline FilledCells<std::size_t> indices(const List& values) {
  return FilledCells<std::size_t>(values);
}

/// 0, 1, ..., u - 1
inline List numbers_below(std::size_t u) {
  List numbers(u);
  std::iota(numbers.begin(), numbers.end(), std::size_t{0});
  return numbers;
}

/// Rewrites the arrays, so that each key k becomes u - 1 - k.
inline void mirror_keys(Bits& b, Indices& p, Indices& q) {
  const std::size_t last = b.size() - 1;
  for (std::size_t k = 0; k < last - k; ++k) {
    std::swap(Inspect::cell(b, k), Inspect::cell(b, last - k));
    std::swap(Inspect::cell(p, k), Inspect::cell(p, last - k));
  }
  for (std::size_t i = 0; i <= last; ++i) Inspect::cell(q, i) = last - Inspect::cell(q, i);
}

/// How many cells differ from B[k] = true and P[k] = Q[k] = k.
inline int changed_cells(Bits& b, Indices& p, Indices& q) {
  int changed = 0;
  for (std::size_t k = 0; k < b.size(); ++k) {
    changed += !Inspect::cell(b, k) + (Inspect::cell(p, k) != k) + (Inspect::cell(q, k) != k);
  }
  return changed;
}

}  // namespace trials::helpers
