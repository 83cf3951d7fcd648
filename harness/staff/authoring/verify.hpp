#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "staff/authoring/findings.hpp"

// The proofs of `assay verify`. They throw InputError for a broken exercise.
namespace assay {

/// The stub earns nothing, every correct design everything, every known mistake is caught by the
/// check meant for it and gets the mark of its kind, and every check catches some mistake.
Findings verify(const Evaluator& evaluator, const Exercise& exercise, std::uint64_t seed,
                unsigned jobs);

/// Only the known mistakes whose name contains `part`, each with the checks that it loses.
Findings verify_mistakes(const Evaluator& evaluator, const Exercise& exercise,
                         const std::string& part, std::uint64_t seed, unsigned jobs);

/// A row for each known mistake, with a letter for each check's verdict. A stored copy shows what a
/// change to the checks or to Assay does.
Findings table_of_verdicts(const Evaluator& evaluator, const Exercise& exercise, std::uint64_t seed,
                           unsigned jobs);

struct SeedScope {
  bool only_statistics = false;          ///< those checks, and the subtle mistakes
  std::optional<std::string> mistake{};  ///< only the mistakes with this in their name
};

/// Correct designs pass on every one of `count` seeds from `first`, and each known mistake is
/// caught on at least 99% of them.
Findings verify_seeds(const Evaluator& evaluator, const Exercise& exercise, std::uint64_t first,
                      std::uint64_t count, const SeedScope& scope, unsigned jobs);

/// Lists the mechanical changes to the reference that no check catches. Those are for a person to
/// judge, since many change nothing; only a change that breaks the grader makes this unsound.
/// `lines` limits the changes to those lines, unless it is empty.
Findings verify_mutants(const Evaluator& evaluator, const Exercise& exercise,
                        const std::vector<std::string>& lines, std::uint64_t seed, unsigned jobs);

/// The check that the reference does not pass with the students' seed, or "" if it passes all.
std::string reference_trouble(const Evaluator& evaluator, const Exercise& exercise);

/// How the working copy differs from what the markers in the reference leave, or "" if it does not.
std::string stub_drift(const Exercise& exercise);

/// Why the working copy is not an untouched stub, or "" if it is.
std::string stub_trouble(const Evaluator& evaluator, const Exercise& exercise);

}  // namespace assay
