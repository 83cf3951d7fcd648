#pragma once

#include "compile/installation.hpp"
#include "course/course.hpp"

// All of a project but its exercises.
namespace assay {

/// Laid out as Assay's own checkout, with the course's course.toml and common/.
Files staff_project(const Installation& installation, const Course& course);

/// With no staff tools, and with Assay's source out of the way in checker/.
Files student_project(const Installation& installation, const Course& course);

/// Adds the files below `folder`, by their paths from `root`.
void add_folder(Files& files, const fs::path& root, const fs::path& folder);

}  // namespace assay
