#pragma once

#include <string>

#include "cli/terminal.hpp"
#include "results/results.hpp"

// Results as the terminal shows them.
namespace assay {

/// One line for an exercise that passed or was not started, else a line per check with each
/// failure explained.
std::string describe(const ExerciseResult& exercise);

/// The score, the points that only grading decides, and the notes.
std::string summary_of(const Results& results);

/// The word for a status, such as "CRASHED".
std::pair<Colour, std::string> verdict_of(Status status);

/// Its notes and warnings, each after a line end.
std::string describe_remarks(const ExerciseResult& exercise);

}  // namespace assay
