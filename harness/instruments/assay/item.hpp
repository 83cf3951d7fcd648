#pragma once

#include <iosfwd>
#include <limits>

#include "assay/counts.hpp"

namespace assay {

/// An element to store. It can be default-constructed, copied, moved, and printed for debugging.
/// Each copy or move is counted, and a move leaves its source without a value.
class Item {
 public:
  Item() = default;
  explicit Item(int label) : label_(label) {}
  Item(const Item& other) : label_(other.label_) { ++detail::counts.moves; }
  Item(Item&& other) noexcept : label_(other.take()) {}

  Item& operator=(const Item& other) {
    ++detail::counts.moves;
    label_ = other.label_;
    return *this;
  }
  Item& operator=(Item&& other) noexcept {
    label_ = other.take();
    return *this;
  }

  template <class Char, class Traits>
  friend auto& operator<<(std::basic_ostream<Char, Traits>& out, const Item& item) {
    return out << item.label_;
  }

 private:
  friend Inspect;
  static constexpr int blank = std::numeric_limits<int>::min();
  static constexpr int moved_from = blank + 1;

  int take() {
    ++detail::counts.moves;
    const int label = label_;
    label_ = moved_from;
    return label;
  }

  int label_ = blank;
};

}  // namespace assay
