#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "assay/counts.hpp"
#include "assay/print.hpp"

namespace assay {

/// An array that the harness owns and watches. Each use of [] is an access. The first use of a
/// cell within one operation is also a probe, so looking at a cell twice costs no more probes.
template <class Value>
class Cells {
 public:
  explicit Cells(std::size_t size, const Value& value = Value()) : cells_(size, Cell{value}) {}
  Cells(const Cells&) = delete;
  Cells& operator=(const Cells&) = delete;

  std::size_t size() const { return size_; }
  Value& operator[](std::size_t index) { return touch(index); }
  const Value& operator[](std::size_t index) const { return touch(index); }

  /// Printing is no access.
  template <class Char, class Traits>
  friend auto& operator<<(std::basic_ostream<Char, Traits>& out, const Cells& cells) {
    return printing::print_row(out, cells.size_, [&](std::size_t index) -> const Value& {
      return cells.first_[index].value;
    });
  }

 private:
  friend Inspect;

  struct Cell {
    Value value;
    std::uint64_t last_operation = 0;
  };

  Value& touch(std::size_t index) const {
    if (index >= size_) detail::index_outside(index, size_);
    Cell& cell = first_[index];
    ++detail::counts.accesses;
    if (cell.last_operation != detail::operation) ++detail::counts.probes;
    cell.last_operation = detail::operation;
    return cell.value;
  }

  std::vector<Cell> cells_;
  // Kept beside the vector, because each call into it is slow in an unoptimized solution.
  Cell* first_ = cells_.data();
  std::size_t size_ = cells_.size();
};

}  // namespace assay
