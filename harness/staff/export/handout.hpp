#pragma once

#include <string>
#include <vector>

#include "compile/installation.hpp"
#include "course/assignment_file.hpp"
#include "course/course.hpp"

// Each of these throws InputError, naming the file, rather than hand out what it should not.
namespace assay {

void require_place_for_handout(const Course& course, const fs::path& folder);

/// Refuses a stub that has been filled in.
Files handout_files(const Installation& installation, const Course& course,
                    const std::vector<Exercise>& exercises, const AssignmentFile& terms);

/// Refuses compiled files, archives, and files with much of the text of any file in reference/.
void require_no_secret(const Course& course, const Files& handout);

/// Leaves alone every student's file that exists, and any other that was edited. Returns notes.
std::vector<std::string> write_handout(Files files, const std::vector<Exercise>& exercises,
                                       const fs::path& folder);

}  // namespace assay
