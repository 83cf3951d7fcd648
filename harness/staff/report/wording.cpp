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

Results without_secret_seed(Results results) {
  if (!results.seed_is_secret) return results;
  results.seed.reset();
  for (auto& exercise : results.exercises) {
    exercise.fingerprint.clear();
    for (auto& check : exercise.checks)
      check.again = check.again.substr(0, check.again.find(" --seed"));
  }
  return results;
}

Results for_students(Results results) {
  results = without_secret_seed(std::move(results));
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

std::string seed_of(const Results& results) {
  return results.seed ? std::to_string(*results.seed) : "withheld";
}

std::string circumstances(const Results& results) {
  auto lines = results.notes;
  for (const auto& exercise : results.exercises) {
    for (const auto& remark : exercise.remarks()) lines.push_back(exercise.name + ": " + remark);
    if (const std::string cap = exercise.cap_notice(); !cap.empty())
      lines.push_back(exercise.name + ": " + cap);
  }
  if (results.is_past_last_day()) {
    lines.push_back(fmt::format("{} day(s) late, so it earns nothing.", results.days_late));
  } else if (results.days_late > 0) {
    lines.push_back(fmt::format("{} day(s) late, at {}% of the points earned for each.",
                                results.days_late, points(results.percent_per_day)));
  }
  lines.push_back(fmt::format("Seed {}, isolation: {}, sanitizers: {}", seed_of(results),
                              results.isolation, results.sanitizers ? "on" : "off"));
  return printable(joined(lines, "\n"));
}

std::string text_of(const Results& results) {
  std::vector<std::string> lines = results.breakdown();
  lines.insert(lines.begin(), "Assay report for " + results.submission + ": " +
                                  out_of(results.score(), results.max_score()) + " points");
  if (results.needs_attention) lines.emplace_back("This score is not final.");
  lines.push_back(circumstances(results));
  for (const auto& exercise : results.exercises) {
    lines.push_back("\n" + title_of(exercise) + ": " +
                    out_of(exercise.score(), exercise.max_score()));
    std::string previous;
    for (const auto& check : exercise.checks) {
      lines.push_back("  " + check.name + ": " + verdict(check));
      const std::string feedback = short_feedback(check, 4000);
      if (feedback.empty()) continue;
      lines.push_back(indented(feedback == previous ? "As above." : feedback, 6));
      previous = feedback;
    }
  }
  return printable(joined(lines, "\n")) + "\n";
}

}  // namespace assay::report
