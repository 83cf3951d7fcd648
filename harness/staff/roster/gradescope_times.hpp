#pragma once

#include "support/files.hpp"
#include "support/moment.hpp"

namespace assay {

struct GradescopeTimes {
  std::optional<Moment> submitted{};
  std::optional<Moment> own_due{};  ///< of a team, the latest of its members'
  std::string problem{};            ///< why they cannot be read; the work is graded all the same
};

/// From an autograder's submission_metadata.json. Throws InputError if that is missing.
GradescopeTimes read_gradescope_times(const fs::path& metadata);

}  // namespace assay
