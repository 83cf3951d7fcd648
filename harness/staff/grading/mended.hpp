#pragma once

#include "staff/intake/submission.hpp"
#include "staff/roster/roster.hpp"

// The instructor's copies of students' files, in mended/STUDENT/ of the output folder.
namespace assay {

/// Tells each student, and all who sent the same files with them, their folder. Throws InputError
/// for an entry that is nobody's.
void find_mended(const fs::path& out, Roster& roster);

/// Puts the mended files in the place of those that were sent, with a note for each.
void mend(Submission& sent, const Submission& mended);

}  // namespace assay
