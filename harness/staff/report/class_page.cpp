#include "staff/report/class_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "results/figures.hpp"
#include "staff/report/wording.hpp"
#include "support/text.hpp"

namespace assay {

using namespace report;

namespace {

constexpr std::size_t most_checks_listed = 15;

std::string rounded(double value) { return points(std::round(value * 100) / 100); }

double mean(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double median(const std::vector<double>& sorted) {
  return (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2;
}

/// Ten bars, of which the last includes 100%.
Views histogram(const std::vector<double>& percents) {
  constexpr double baseline = 170;  // pixels, as in class.mustache
  constexpr double tallest = 145;
  constexpr double rounding = 1e-9;
  std::array<int, 10> counts{};
  for (const double percent : percents) {
    ++counts.at(static_cast<std::size_t>(std::clamp(percent / 10 + rounding, 0.0, 9.0)));
  }
  const int most = *std::max_element(counts.begin(), counts.end());
  Views bars;
  for (const int count : counts) {
    const double height = tallest * count / most;
    const std::size_t from = 10 * bars.size();
    bars.push_back({{"from", std::to_string(from)},
                    {"to", std::to_string(from + 10)},
                    {"middle", std::to_string(from + 5)},
                    {"count", count > 0 ? std::to_string(count) : ""},
                    {"y", fmt::format("{:.1f}", baseline - height)},
                    {"height", fmt::format("{:.1f}", height)}});
  }
  return bars;
}

}  // namespace

void ClassPage::add(const Results& results, const std::string& link) {
  Student student{results.submission, link, results.score(), results.max_score()};
  if (results.has_grader_error()) {
    ungraded_.push_back(student);
    return;
  }
  if (results.needs_attention) {
    student.notes = joined(results.notes, " ");
    doubtful_.push_back(student);
    return;
  }
  student.automatic = results.automatic_score();
  student.penalty = results.penalty();
  student.adjustment = results.adjustment();
  for (const auto& exercise : results.exercises) {
    count(exercise, student);
    cases_.add(exercise, student.name, link);
  }
  graded_.push_back(student);
}

void ClassPage::add_without_grade(const std::string& name, const std::string& reason) {
  others_.push_back({.name = name, .link = "", .notes = reason});
}

void ClassPage::count(const ExerciseResult& exercise, Student& student) {
  auto counts = std::find_if(exercises_.begin(), exercises_.end(),
                             [&](const auto& known) { return known.name == exercise.name; });
  if (counts == exercises_.end()) counts = exercises_.insert(counts, ExerciseCounts{exercise.name});
  if (exercise.was_not_attempted()) return;

  ++student.attempted;
  ++counts->attempted;
  counts->max_score = std::max(counts->max_score, exercise.max_score() * exercise.scale());
  if (exercise.has(Status::build_failed)) ++counts->unbuilt;
  if (exercise.all_passed()) ++counts->solved;
  for (const auto& check : exercise.checks) {
    if (check.status == Status::passed) ++counts->checks[check.name].ran;
    if (!check.found_fault()) continue;
    ++counts->checks[check.name].ran;
    ++counts->checks[check.name].failed;
    ++student.failed;
  }
}

Views ClassPage::statistics() const {
  if (graded_.empty()) return {};
  // The histogram's scale leaves out exercises that nobody attempted, or the whole class would be
  // in its lowest bars.
  double in_play = 0;
  for (const auto& exercise : exercises_) in_play += exercise.max_score;

  std::vector<double> scores;
  std::vector<double> percents;
  double max_score = 0;
  for (const auto& student : graded_) {
    scores.push_back(student.score);
    percents.push_back(percent(student.score, in_play));
    max_score = std::max(max_score, student.max_score);
  }
  std::sort(scores.begin(), scores.end());
  return {View{{"graded", std::to_string(graded_.size())},
               {"mean", rounded(mean(scores))},
               {"median", points(median(scores))},
               {"lowest", points(scores.front())},
               {"highest", points(scores.back())},
               {"max_score", points(max_score)},
               {"in_play", in_play > 0 && in_play < max_score ? points(in_play) : ""},
               {"bars", histogram(percents)}}};
}

Views ClassPage::most_failed() const {
  std::multimap<int, View, std::greater<>> by_failures;
  for (const auto& exercise : exercises_) {
    for (const auto& [name, counts] : exercise.checks) {
      if (counts.failed == 0) continue;
      by_failures.emplace(counts.failed,
                          View{{"exercise", exercise.name},
                               {"check", name},
                               {"failed", std::to_string(counts.failed)},
                               {"ran", std::to_string(counts.ran)},
                               {"share", rounded(percent(counts.failed, counts.ran))}});
    }
  }
  Views rows;
  for (const auto& [failures, row] : by_failures) {
    if (rows.size() < most_checks_listed) rows.push_back(row);
  }
  return rows;
}

Views ClassPage::exercise_rows() const {
  Views rows;
  for (const auto& exercise : exercises_) {
    if (exercise.attempted == 0) continue;
    rows.push_back({{"name", exercise.name},
                    {"attempted", std::to_string(exercise.attempted)},
                    {"unbuilt", std::to_string(exercise.unbuilt)},
                    {"solved", std::to_string(exercise.solved)}});
  }
  return rows;
}

Views ClassPage::student_rows(std::vector<Student> students) {
  std::sort(students.begin(), students.end(), [](const Student& a, const Student& b) {
    return std::pair(lowercase(a.name), a.link) < std::pair(lowercase(b.name), b.link);
  });
  Views rows;
  for (const auto& student : students) {
    rows.push_back({{"name", trimmed(student.name).empty() ? student.link : student.name},
                    {"link", student.link},
                    {"points", out_of(student.score, student.max_score)},
                    {"share", rounded(percent(student.score, student.max_score))},
                    {"reason", student.notes},
                    {"automatic", rounded(student.automatic)},
                    {"penalty", student.penalty != 0 ? rounded(student.penalty) : ""},
                    {"adjustment", student.adjustment != 0 ? rounded(student.adjustment) : ""},
                    {"attempted", std::to_string(student.attempted)},
                    {"failed", std::to_string(student.failed)}});
  }
  return rows;
}

std::string ClassPage::html(const std::string& title) const {
  const bool any_change = std::any_of(graded_.begin(), graded_.end(), [](const Student& student) {
    return student.penalty != 0 || student.adjustment != 0;
  });
  const Views cases = cases_.largest_groups();
  const Views failures = most_failed();
  const Views exercises = exercise_rows();
  return html_page(
      "class", {{"heading", title.empty() ? "Class results" : title},
                {"sortable", !graded_.empty()},
                {"any_change", any_change},
                {"any_doubtful", !doubtful_.empty()},
                {"doubtful", student_rows(doubtful_)},
                {"any_other", !others_.empty()},
                {"others", student_rows(others_)},
                {"any_case", !cases.empty()},
                {"cases", cases},
                {"other_cases",
                 cases_.size() > cases.size() ? std::to_string(cases_.size() - cases.size()) : ""},
                {"any_ungraded", !ungraded_.empty()},
                {"ungraded", student_rows(ungraded_)},
                {"statistics", statistics()},
                {"any_failure", !failures.empty()},
                {"most_failed", failures},
                {"any_exercise", !exercises.empty()},
                {"exercises", exercises},
                {"students", student_rows(graded_)}});
}

}  // namespace assay
