#pragma once

#include "compile/installation.hpp"
#include "course/course.hpp"

namespace assay {

enum class Audience { students, staff };

/// The launcher, the build files, the harness and course.toml: all of a project but its exercises.
Files project_files(const Installation& installation, const Course& course, Audience audience);

/// Adds the files below `folder`, by their paths from `root`.
void add_folder(Files& files, const fs::path& root, const fs::path& folder);

}  // namespace assay
