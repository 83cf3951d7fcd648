#pragma once

#include "course/assignment_file.hpp"
#include "staff/roster/sheet.hpp"

// Days are those of the course's clock, and each that is begun after the grace period counts.
namespace assay {

struct Lateness {
  int days = 0;
  std::string doubt{};  ///< why a person should look at it
};

/// Nothing if there is no deadline. `own_due` is the student's, where the platform has one.
std::optional<Lateness> lateness_of(const Moment& submitted, std::optional<Moment> own_due,
                                    const AssignmentFile& terms);

/// By a row of Moodle's worksheet. Nothing if that and the assignment say nothing of it.
std::optional<Lateness> lateness_of(const SheetRow& row, const AssignmentFile& terms);

inline const Lateness late_by_unknown_time{0, "It is late, but by how much is not known."};

}  // namespace assay
