#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compile/installation.hpp"
#include "course/assignment_file.hpp"

namespace assay {

/// The bytes of a zip with setup.sh, run_autograder, Assay's source and these exercises.
std::string gradescope_package(const Installation& installation, const Course& course,
                               const std::vector<Exercise>& exercises, std::uint64_t seed,
                               const AssignmentFile& terms, std::uint64_t most_seconds);

}  // namespace assay
