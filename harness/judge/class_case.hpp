#pragma once

#include "assay/script.hpp"
#include "judge/class_list.hpp"

namespace assay::judge {

struct ClassRecording : RecordedCases {
  bool is_query(const ClassLine& line) const {
    return line.kind == ClassLine::Kind::ask && !changing_asks.contains(line.index);
  }
};

/// Each expects the recorded answer.
std::vector<detail::Step> steps_of(const ClassCase& one, const ClassList& list,
                                   const ClassRecording& recording);

}  // namespace assay::judge
