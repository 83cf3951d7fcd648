#pragma once

// What the printed cases call. The trials use it, and so can my_tests.cpp.

#include <initializer_list>
#include <type_traits>

#include "assay/inspect.hpp"
#include "subset.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// Keys, Numbers, Bits or Counters that start with the given values: `Filled<Keys> a = {4, 1, 4};`
template <class Array>
class Filled : public Array {
 public:
  Filled(std::initializer_list<int> values) : Filled(List(values)) {}

  explicit Filled(const List& values) : Array(values.size()) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      auto& cell = assay::Inspect::cell(*this, i);
      cell = std::remove_reference_t<decltype(cell)>(values[i]);
    }
  }
};

/// The keys as numbers. Looking costs no accesses.
inline List contents_of(const Keys& keys) {
  List list;
  for (const auto& key : assay::Inspect::contents(keys)) {
    list.push_back(static_cast<int>(assay::Inspect::label(key)));
  }
  return list;
}

}  // namespace trials::helpers
