#pragma once

#include "compile/solution_build.hpp"

namespace assay {

/// For each object, the options with which objcopy keeps a student's names apart from those of the
/// C library, of the course's tests and of the student's other programs. `files` are the student's.
std::vector<Arguments> changes_that_keep_names_apart(const std::vector<Object>& objects,
                                                     const Exercise& exercise, const Files& files);

}  // namespace assay
