#include "results/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "results/figures.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr std::array<std::string_view, 10> status_names = {
    "passed",          "failed",       "crashed", "timeout", "limit",
    "not_implemented", "build_failed", "missing", "skipped", "grader_error"};

/// Rounds away the error of adding fractions, so that 13 checks worth 1/13 each make exactly 1.
double without_noise(double value) { return std::round(value * 1e9) / 1e9; }

template <class Parts, class Points>
double total(const Parts& parts, Points points) {
  double sum = 0;
  for (const auto& part : parts) sum += std::invoke(points, part);
  return without_noise(sum);
}

const CheckResult* lowest_cap(const ExerciseResult& exercise) {
  const CheckResult* lowest = nullptr;
  for (const auto& check : exercise.checks) {
    if (check.cap < (lowest != nullptr ? lowest->cap : 1)) lowest = &check;
  }
  return lowest;
}

/// The cap is a share of all points, the hidden checks' included, so a handout gives the same cap
/// as grading.
double points_under(const CheckResult& capping, const ExerciseResult& exercise) {
  return capping.cap * (exercise.max_score() + exercise.undecided);
}

constexpr std::string_view kind_names[] = {"",     "example",   "property",
                                           "cost", "statistic", "memory"};

}  // namespace

std::string_view name_of(Status status) {
  return status_names.at(static_cast<std::size_t>(status));
}

std::optional<Status> status_named(std::string_view name) {
  const auto* found = std::find(status_names.begin(), status_names.end(), name);
  if (found == status_names.end()) return std::nullopt;
  return static_cast<Status>(found - status_names.begin());
}

std::string name_of(CheckKind kind) {
  return std::string(kind_names[static_cast<std::size_t>(kind)]);
}

CheckKind kind_named(std::string_view name) {
  const auto* found = std::find(std::begin(kind_names), std::end(kind_names), name);
  return found == std::end(kind_names) ? CheckKind::none
                                       : static_cast<CheckKind>(found - kind_names);
}

std::vector<std::string> CheckResult::printed_case() const {
  const auto lines = lines_of(message);
  auto next = std::find_if(lines.begin(), lines.end(), [](const std::string& text) {
    return text.starts_with("Smallest failing case") || text.starts_with("Failing case");
  });
  std::vector<std::string> calls;
  while (next != lines.end() && ++next != lines.end() && next->starts_with("  "))
    calls.push_back(next->substr(2));
  return calls;
}

std::string CheckResult::feedback() const {
  std::string text = message;
  if (!hint.empty()) text += "\nHint: " + hint;
  if (!again.empty()) text += "\nAgain: " + again;
  return text;
}

double ExerciseResult::score() const {
  const double sum = total(checks, &CheckResult::score);
  const CheckResult* capping = lowest_cap(*this);
  return capping != nullptr ? std::min(sum, points_under(*capping, *this)) : sum;
}

double ExerciseResult::max_score() const { return total(checks, &CheckResult::max_score); }

std::string ExerciseResult::cap_notice() const {
  const CheckResult* capping = lowest_cap(*this);
  if (capping == nullptr) return "";
  return fmt::format("Capped at {} points: this is not the required method, as '{}' shows.",
                     points(points_under(*capping, *this)), capping->name);
}

std::vector<std::string> ExerciseResult::remarks() const {
  std::vector<std::string> lines = notes;
  lines.insert(lines.end(), warnings.begin(), warnings.end());
  return lines;
}

bool ExerciseResult::all_passed() const {
  return !checks.empty() && std::all_of(checks.begin(), checks.end(), [](const auto& check) {
    return check.status == Status::passed;
  });
}

bool ExerciseResult::was_not_attempted() const {
  return (has(Status::missing) || has(Status::not_implemented)) &&
         std::all_of(checks.begin(), checks.end(),
                     [](auto& check) { return was_not_tried(check.status); });
}

bool ExerciseResult::none_ran() const {
  // Only a check that ran has a command to repeat it.
  return std::all_of(checks.begin(), checks.end(), [&](auto& check) {
    return check.again.empty() && check.status == checks[0].status &&
           check.status != Status::passed && (check.hidden || check.message == checks[0].message);
  });
}

bool ExerciseResult::has(Status status) const {
  return std::any_of(checks.begin(), checks.end(),
                     [&](const auto& check) { return check.status == status; });
}

double ExerciseResult::scale() const {
  return weight && max_score() > 0 ? *weight / max_score() : 1;
}

double Results::automatic_score() const {
  return total(exercises, [](auto& exercise) { return exercise.score() * exercise.scale(); });
}

double Results::penalty() const {
  if (is_past_last_day()) return automatic_score();
  return without_noise(automatic_score() * std::min(1.0, days_late * percent_per_day / 100));
}

double Results::adjustment() const { return total(adjustments, &Adjustment::points); }

double Results::score() const {
  return std::max(0.0, without_noise(automatic_score() - penalty() + adjustment()));
}

double Results::max_score() const {
  return total(exercises,
               [](auto& exercise) { return exercise.weight.value_or(exercise.max_score()); });
}

std::vector<std::string> Results::breakdown() const {
  if (days_late == 0 && adjustments.empty()) return {};
  std::vector<std::string> lines{"Automatic score: " + points(automatic_score())};
  if (days_late > 0)
    lines.push_back(fmt::format("Penalty for {} day(s) late{}: {}", days_late,
                                is_past_last_day() ? ", which is past the last day" : "",
                                points(penalty())));
  for (const auto& [exercise, added, comment] : adjustments) {
    const std::string subject = exercise.empty() ? "" : " for " + exercise;
    lines.push_back(added == 0
                        ? fmt::format("Comment{}: {}", subject, comment)
                        : fmt::format("Adjustment{}: {}{}{}", subject, added > 0 ? "+" : "",
                                      points(added), comment.empty() ? "" : " (" + comment + ")"));
  }
  return lines;
}

bool Results::has_grader_error() const {
  return std::any_of(exercises.begin(), exercises.end(),
                     [](const auto& exercise) { return exercise.has(Status::grader_error); });
}

}  // namespace assay
