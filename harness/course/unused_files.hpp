#pragma once

#include "course/solution.hpp"

namespace assay {

struct Remarks {
  std::vector<std::string> notes;   ///< for the student
  std::vector<std::string> doubts;  ///< why the mark may not be that of the student's work
};

/// On the files that were sent and are not among those that the build `used`.
Remarks remarks_on_files(const Exercise& exercise, const Solution& solution, const Files& used,
                         bool build_failed);

}  // namespace assay
