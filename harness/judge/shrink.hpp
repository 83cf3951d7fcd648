#pragma once

#include <cstdint>
#include <vector>

#include "judge/draw_record.hpp"

namespace assay::judge {

/// One way to make a tape simpler. Choices and repeats are numbered through the whole tape.
struct Edit {
  std::vector<std::pair<std::size_t, std::uint64_t>> new_choices{};
  std::size_t repeat = 0;
  std::vector<std::size_t> dropped_rounds{};  ///< ascending
};

/// The boldest first.
std::vector<Edit> edits_for(DrawRecord record);
DrawRecord edited(DrawRecord record, const Edit& edit);

/// Orders tapes from simple to complex, and is equal only for equal tapes.
std::vector<std::uint64_t> complexity(DrawRecord record);

}  // namespace assay::judge
