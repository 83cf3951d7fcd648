#pragma once

#include <string>

#include "results/results.hpp"

namespace assay {

/// JUnit XML for GitLab and Artemis alike: one suite, a case per check under a name that never
/// changes, and no skipped case. Of a hidden check it gives only name, status and points.
std::string junit_xml(const Results& results);

}  // namespace assay
