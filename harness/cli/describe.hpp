#pragma once

#include <string>

#include "cli/terminal.hpp"
#include "results/results.hpp"

// Results as the terminal shows them.
namespace assay {

enum class Detail { all_checks, first_failure };

/// One line for an exercise that was not started, or that passed, besides its statistics. Else a
/// line per check, with each failure explained.
std::string describe(const ExerciseResult& exercise, Detail detail = Detail::all_checks);

/// Those that did not pass. A fault in what is written comes before what is still to write.
std::vector<CheckResult> open_checks(const ExerciseResult& exercise);

/// What a statistical check that passed has measured, beside the reference and the theory.
std::string figures_of(const CheckResult& check);

/// The score, the points that only grading decides, and the notes.
std::string summary_of(const Results& results);

/// The word for a status, such as "CRASHED".
std::pair<Colour, std::string> verdict_of(Status status);

/// Its notes and warnings, each after a line end.
std::string describe_remarks(const ExerciseResult& exercise);

}  // namespace assay
