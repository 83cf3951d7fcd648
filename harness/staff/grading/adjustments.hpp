#pragma once

#include "staff/grading/student_record.hpp"

namespace assay {

/// Reads adjustments.csv in `out`, if it is there, into the students' records. Throws InputError
/// with the line and the cause.
void read_adjustments(const fs::path& out, const std::vector<Exercise>& exercises,
                      std::vector<StudentRecord>& records, std::vector<std::string>& notes);

}  // namespace assay
