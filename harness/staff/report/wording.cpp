#include "staff/report/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "results/figures.hpp"
#include "support/text.hpp"

namespace assay::report {

std::string words_for(Status status) {
  if (status == Status::timeout) return "timed out";
  if (status == Status::limit) return "over a limit";
  return replaced(std::string(name_of(status)), "_", " ");
}

std::string title_of(const ExerciseResult& exercise) {
  return exercise.title.empty() ? exercise.name : exercise.title;
}

std::string full_name(const ExerciseResult& exercise, const CheckResult& check) {
  return exercise.name + ": " + check.name;
}

std::string out_of(double score, double max_score) {
  return points(score) + " / " + points(max_score);
}

double percent(double score, double max_score) {
  return max_score > 0 ? 100 * score / max_score : 0;
}

std::string verdict(const CheckResult& check) {
  if (check.status == Status::grader_error) return "grader error, not graded";
  return words_for(check.status) + ", " + out_of(check.score(), check.max_score) + " points";
}

std::string short_feedback(CheckResult check, std::size_t most_message_bytes) {
  check.message = shortened(printable(check.message), most_message_bytes);
  return printable(check.feedback());
}

std::string explanation(const CheckResult& check, std::size_t most_message_bytes) {
  const std::string feedback = short_feedback(check, most_message_bytes);
  const bool fault = check.status == Status::grader_error;
  return (fault ? std::string(no_grade_notice) : verdict(check)) +
         (feedback.empty() ? "" : "\n" + feedback);
}

Results without_hidden_details(Results results) {
  for (auto& exercise : results.exercises) {
    for (auto& check : exercise.checks) {
      if (!check.hidden) continue;
      check = CheckResult{.name = check.name,
                          .kind = check.kind,
                          .hidden = true,
                          .status = check.status,
                          .max_score = check.max_score,
                          .cap = check.cap};
    }
  }
  return results;
}

std::string submitted_path(const ExerciseResult& exercise, const CheckResult& check) {
  for (const auto& [file, path] : exercise.sources) {
    if (file == check.file) return path;
  }
  return "";
}

std::string circumstances(const Results& results) {
  auto lines = results.notes;
  for (const auto& exercise : results.exercises) {
    for (const auto& remark : exercise.remarks()) lines.push_back(exercise.name + ": " + remark);
    if (const std::string cap = exercise.cap_notice(); !cap.empty())
      lines.push_back(exercise.name + ": " + cap);
  }
  if (results.days_late > 0) {
    lines.push_back(fmt::format("{} day(s) late, at {}% of the points earned for each.",
                                results.days_late, points(results.percent_per_day)));
  }
  lines.push_back(fmt::format("Seed {}, isolation: {}, sanitizers: {}", results.seed,
                              results.isolation, results.sanitizers ? "on" : "off"));
  return printable(joined(lines, "\n"));
}

}  // namespace assay::report
