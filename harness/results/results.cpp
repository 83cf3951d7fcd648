#include "results/results.hpp"

#include <algorithm>
#include <array>
#include <functional>

namespace assay {
namespace {

constexpr std::array<std::string_view, 10> status_names = {
    "passed",          "failed",       "crashed", "timeout", "limit",
    "not_implemented", "build_failed", "missing", "skipped", "grader_error"};

template <class Parts, class Points>
double total(const Parts& parts, Points points) {
  double sum = 0;
  for (const auto& part : parts) sum += std::invoke(points, part);
  return sum;
}

}  // namespace

std::string_view name_of(Status status) {
  return status_names.at(static_cast<std::size_t>(status));
}

std::optional<Status> status_named(std::string_view name) {
  const auto* found = std::find(status_names.begin(), status_names.end(), name);
  if (found == status_names.end()) return std::nullopt;
  return static_cast<Status>(found - status_names.begin());
}

std::string CheckResult::feedback() const {
  std::string text = message;
  if (!hint.empty()) text += "\nHint: " + hint;
  if (!again.empty()) text += "\nAgain: " + again;
  return text;
}

double ExerciseResult::score() const { return total(checks, &CheckResult::score); }
double ExerciseResult::max_score() const { return total(checks, &CheckResult::max_score); }

bool ExerciseResult::all_passed() const {
  return !checks.empty() && std::all_of(checks.begin(), checks.end(), [](const auto& check) {
    return check.status == Status::passed;
  });
}

bool ExerciseResult::has(Status status) const {
  return std::any_of(checks.begin(), checks.end(),
                     [&](const auto& check) { return check.status == status; });
}

double Results::score() const { return total(exercises, &ExerciseResult::score); }
double Results::max_score() const { return total(exercises, &ExerciseResult::max_score); }

bool Results::has_grader_error() const {
  return std::any_of(exercises.begin(), exercises.end(),
                     [](const auto& exercise) { return exercise.has(Status::grader_error); });
}

}  // namespace assay
