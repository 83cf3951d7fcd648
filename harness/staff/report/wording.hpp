#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "results/results.hpp"

namespace assay::report {

inline constexpr std::string_view no_grade_notice =
    "This is not a grade. The grader itself failed, which is no fault of the submission. "
    "It must be graded again.";

std::string words_for(Status status);
std::string title_of(const ExerciseResult& exercise);

/// "bounded_queue: keeps order", the same in every run.
std::string full_name(const ExerciseResult& exercise, const CheckResult& check);

/// "2.5 / 10"
std::string out_of(double score, double max_score);

/// From 0 to 100; 0 if nothing could be earned.
double percent(double score, double max_score);

/// "timed out, 0 / 3 points"
std::string verdict(const CheckResult& check);

/// The check's feedback, with its message cut so that the hint and the command survive.
std::string short_feedback(CheckResult check, std::size_t most_message_bytes);

/// The verdict, then the short feedback.
std::string explanation(const CheckResult& check, std::size_t most_message_bytes);

/// Whoever knows the seed can repeat the cases of grading, and fit their code to them.
Results without_secret_seed(Results results);

/// The same, with only the name, status and points left of each hidden check.
Results for_students(Results results);

/// All of the results as plain text.
std::string text_of(const Results& results);

/// The student's file that the check points at, as submitted; empty if unknown.
std::string submitted_path(const ExerciseResult& exercise, const CheckResult& check);

/// Its digits, or "withheld".
std::string seed_of(const Results& results);

/// The notes and caps, then the seed, the isolation and the sanitizers, a line each.
std::string circumstances(const Results& results);

}  // namespace assay::report
