#pragma once

#include <cstdint>
#include <vector>

#include "judge/draw_record.hpp"

namespace assay::judge {

/// One way to make a record simpler. Choices and repeats are numbered through the whole record.
struct Edit {
  std::vector<std::pair<std::size_t, std::uint64_t>> new_choices{};
  std::size_t repeat = 0;
  std::vector<std::size_t> dropped_rounds{};  ///< ascending
};

/// Those that remove the most come first.
std::vector<Edit> edits_for(DrawRecord record);
DrawRecord edited(DrawRecord record, const Edit& edit);

/// Orders records from simple to complex, and is equal only for equal records.
std::vector<std::uint64_t> complexity(DrawRecord record);

}  // namespace assay::judge
