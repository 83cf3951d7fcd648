#pragma once

#include "staff/authoring/verify.hpp"

namespace assay {

/// Each trial's story compiles in my_tests.cpp and gives what the trial gave. The saved case of a
/// known mistake fails with that mistake and passes with the reference. It takes the first mistake
/// whose case does so, or else all with `part` in their names.
Findings verify_cases(const Evaluator& evaluator, const Exercise& exercise,
                      const std::optional<std::string>& part, std::uint64_t seed, unsigned jobs);

}  // namespace assay
