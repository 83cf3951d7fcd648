#include "staff/report/github.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "staff/report/wording.hpp"
#include "support/text.hpp"

namespace assay {

using namespace report;

namespace {

constexpr std::size_t most_summary_bytes = 1'000'000;
constexpr std::size_t most_message_bytes = 4000;
constexpr std::size_t most_name_bytes = 200;
constexpr std::size_t most_annotations = 10;

std::string inline_text(std::string_view text) {
  constexpr std::string_view punctuation = R"(!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~)";
  std::string escaped;
  for (const char letter : shortened(printable(trimmed(text)), most_name_bytes)) {
    if (punctuation.find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter == '\n' ? ' ' : letter;
  }
  return escaped;
}

/// An indented block, since a student's text could close any ``` fence.
std::string code_block(std::string_view text) {
  return "\n" + indented(shortened(printable(text), 2 * most_message_bytes), 4) + "\n";
}

std::string score_table(const Results& results) {
  std::string table = "\n| Exercise | Points | |\n|---|--:|---|\n";
  for (const auto& exercise : results.exercises) {
    const bool graded = !exercise.has(Status::grader_error);
    const char* state = exercise.was_not_attempted() ? "not attempted"
                        : exercise.all_passed()      ? "✅"
                        : graded                     ? "❌"
                                                     : "⚠️";
    table +=
        fmt::format("| {} | {} | {} |\n", inline_text(title_of(exercise)),
                    graded ? out_of(exercise.score(), exercise.max_score()) : "not graded", state);
  }
  return table;
}

std::string details(const ExerciseResult& exercise) {
  std::string text = "\n### " + inline_text(title_of(exercise)) + "\n";
  std::string previous;
  for (const auto& check : exercise.checks) {
    text += fmt::format("\n{} {}: {}\n", check.status == Status::passed ? "✅" : "❌",
                        inline_text(check.name), verdict(check));
    const std::string feedback = short_feedback(check, most_message_bytes);
    if (feedback.empty()) continue;
    text += code_block(feedback == previous ? "As above." : feedback);
    previous = feedback;
  }
  return text;
}

/// Cut between lines, so that no escape is split.
std::string within_limit(std::string summary) {
  if (summary.size() <= most_summary_bytes) return summary;
  summary.resize(summary.rfind('\n', most_summary_bytes));
  return summary + "\n\nThe rest is too long for this summary.\n";
}

std::string command_text(std::string_view text) {
  return replaced(replaced(printable(text), "%", "%25"), "\n", "%0A");
}

std::string command_property(std::string_view text) {
  return replaced(replaced(command_text(text), ":", "%3A"), ",", "%2C");
}

std::string annotation(const ExerciseResult& exercise, const CheckResult& check,
                       const std::string& path_prefix) {
  std::string properties = "title=" + command_property(full_name(exercise, check));
  if (const std::string path = submitted_path(exercise, check); !path.empty()) {
    properties += ",file=" + command_property(path_prefix + path);
    if (check.line > 0) properties += ",line=" + std::to_string(check.line);
  }
  const std::string text = explanation(check, most_message_bytes);
  return "::error " + properties + "::" + command_text(text) + "\n";
}

/// The lower, the sooner it gets one of the few annotations.
int rank_of(const CheckResult& check) {
  if (check.status == Status::grader_error) return 0;
  if (check.hidden) return 3;
  return check.line > 0 ? 1 : 2;
}

}  // namespace

std::string github_summary(const Results& results) {
  const Results shown = for_students(results);
  std::string summary = shown.has_grader_error()
                            ? fmt::format("## No grade\n\n{}\n", no_grade_notice)
                            : "## Score: " + out_of(shown.score(), shown.max_score()) + "\n";
  summary += code_block(circumstances(shown)) + score_table(shown);
  for (const auto& exercise : shown.exercises) {
    if (!exercise.all_passed() && !exercise.was_not_attempted()) summary += details(exercise);
  }
  return within_limit(summary);
}

std::string github_annotations(const Results& results, const std::string& path_prefix) {
  const Results shown = for_students(results);
  std::multimap<int, std::string> by_rank;
  for (const auto& exercise : shown.exercises) {
    std::set<Status> told;  // A failed build or a fault hits every check, and is told once.
    for (const auto& check : exercise.checks) {
      if (check.status == Status::passed || was_not_tried(check.status)) continue;
      if (!check.found_fault() && !told.insert(check.status).second) continue;
      by_rank.emplace(rank_of(check), annotation(exercise, check, path_prefix));
    }
  }
  std::string lines;
  std::size_t count = 0;
  for (const auto& [rank, line] : by_rank) {
    if (++count <= most_annotations) lines += line;
  }
  return lines;
}

}  // namespace assay
