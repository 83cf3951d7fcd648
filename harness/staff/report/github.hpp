#pragma once

#include <string>

#include "results/results.hpp"

namespace assay {

/// Markdown for GITHUB_STEP_SUMMARY, under 1 MiB. Of a hidden check, this and the annotations give
/// only name, status and points.
std::string github_summary(const Results& results);

/// At most 10 ::error lines: grader errors first, then failures with a known line. `path_prefix`
/// leads from the repository's root to the submission, and is empty or ends in a slash.
std::string github_annotations(const Results& results, const std::string& path_prefix);

}  // namespace assay
