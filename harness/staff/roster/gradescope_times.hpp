#pragma once

#include "support/files.hpp"
#include "support/moment.hpp"

namespace assay {

struct GradescopeTimes {
  std::optional<Moment> submitted{};
  std::optional<Moment> own_due{};  ///< of a team, the latest of its members'
};

/// From an autograder's submission_metadata.json. Throws GraderFault, since that is not the
/// student's file.
GradescopeTimes read_gradescope_times(const fs::path& metadata);

}  // namespace assay
