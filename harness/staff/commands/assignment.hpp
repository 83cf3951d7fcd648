#pragma once

#include "cli/subcommand.hpp"
#include "staff/grading/grader.hpp"

// What grade and grade-class have in common.
namespace assay {

/// `own`, followed by the options that `assignment_from` reads.
std::vector<Option> with_grading_options(std::vector<Option> own);

Assignment assignment_from(const Invocation& invocation);

/// Makes the folder that --out names.
fs::path output_folder_from(const Invocation& invocation);

}  // namespace assay
