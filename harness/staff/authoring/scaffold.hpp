#pragma once

#include <string>
#include <vector>

#include "course/course.hpp"

namespace assay {

/// Writes those of a course's own files that `root` lacks.
void start_course(const fs::path& home, const fs::path& root);

/// Writes a small sound exercise and returns its files. Throws InputError if the name is taken.
std::vector<std::string> start_exercise(const fs::path& home, const Course& course,
                                        const std::string& name);

}  // namespace assay
