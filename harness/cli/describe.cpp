#include "cli/describe.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "results/figures.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string fraction(double score, double most) { return points(score) + "/" + points(most); }

std::string describe(const CheckResult& check, const std::vector<CheckResult>& all) {
  const std::string name = check.name + (check.hidden ? " (hidden)" : "");
  const auto [colour, verdict] = verdict_of(check.status);
  const std::string line =
      fmt::format("  {} {:58} {}", coloured(colour, fmt::format("{:9}", verdict)), name,
                  fraction(check.score(), check.max_score));
  if (const std::string figures = figures_of(check); !figures.empty())
    return line + "\n" + indented(figures, 6);
  if (check.message.empty() || check.status == Status::skipped) return line;
  const auto& first = *std::find_if(all.begin(), all.end(),
                                    [&](auto& other) { return other.message == check.message; });
  const std::string& earlier = check.same_as.empty() ? first.name : check.same_as;
  return line + "\n" +
         indented(earlier == check.name ? check.feedback() : "As in '" + earlier + "'.", 6);
}

}  // namespace

std::pair<Colour, std::string> verdict_of(Status status) {
  switch (status) {
    case Status::passed:
      return {Colour::green, "passed"};
    case Status::skipped:
      return {Colour::faint, "skipped"};
    case Status::not_implemented:
      return {Colour::yellow, "unwritten"};
    case Status::crashed:
      return {Colour::red, "CRASHED"};
    case Status::timeout:
      return {Colour::red, "TIMEOUT"};
    case Status::limit:
      return {Colour::red, "LIMIT"};
    case Status::grader_error:
      return {Colour::red, "ERROR"};
    default:
      return {Colour::red, "FAILED"};
  }
}

std::string figures_of(const CheckResult& check) {
  const bool has_figures = check.status == Status::passed && check.kind == CheckKind::statistic &&
                           !check.measurements.empty();
  return has_figures ? table_of(check.measurements) : "";
}

std::vector<CheckResult> open_checks(const ExerciseResult& exercise) {
  auto open = exercise.checks;
  std::erase_if(open, [](auto& check) { return check.status == Status::passed; });
  const auto rank = [](const CheckResult& check) {
    return std::tuple(check.status == Status::skipped, was_not_tried(check.status),
                      check.status != Status::build_failed, !check.same_as.empty());
  };
  std::stable_sort(open.begin(), open.end(), [&](auto& a, auto& b) { return rank(a) < rank(b); });
  return open;
}

std::string describe_remarks(const ExerciseResult& exercise) {
  std::string text;
  for (const auto& note : exercise.notes)
    text += "\n  " + coloured(Colour::yellow, "Note: " + note);
  for (const auto& warning : exercise.warnings) text += "\n  " + coloured(Colour::yellow, warning);
  return text;
}

std::string describe(const ExerciseResult& exercise, Detail detail) {
  const auto& checks = exercise.checks;
  const auto heading = [&](Colour colour, const std::string& state) {
    return fmt::format("{} {} {}{}", coloured(Colour::bold, fmt::format("{:22}", exercise.name)),
                       coloured(colour, fmt::format("{:47}", state)),
                       fraction(exercise.score(), exercise.max_score()),
                       describe_remarks(exercise));
  };
  const CheckResult& first = checks.at(0);
  if (exercise.all_passed()) {
    std::string text = heading(Colour::green, fmt::format("all {} checks passed", checks.size()));
    for (const auto& check : checks)
      text += figures_of(check).empty() ? "" : "\n" + describe(check, checks);
    return text;
  }
  if (exercise.was_not_attempted() && exercise.has(Status::not_implemented))
    return heading(Colour::yellow, "next: " + replaced(first.message, " is not written yet", ""));
  if (exercise.none_ran()) {
    const auto* state =
        first.status == Status::build_failed ? "does not compile" : "could not be checked";
    return heading(Colour::red, state) + "\n" + indented(first.message, 6);
  }
  auto shown = detail == Detail::all_checks ? checks : open_checks(exercise);
  std::string state;
  if (detail == Detail::first_failure) {
    state = fmt::format("{} of {} checks passed", checks.size() - shown.size(), checks.size());
    shown.resize(1);
  }
  std::string text = heading(Colour::faint, state);
  for (const auto& check : shown) text += "\n" + describe(check, shown);
  if (const std::string cap = exercise.cap_notice(); !cap.empty())
    text += "\n  " + coloured(Colour::yellow, cap);
  return text;
}

std::string summary_of(const Results& results) {
  double undecided = 0;
  for (const auto& exercise : results.exercises) undecided += exercise.undecided;
  std::string text;
  for (const auto& exercise : results.exercises) {
    if (!exercise.weight || exercise.scale() == 1) continue;
    text += fmt::format("{} counts {}\n", exercise.name,
                        fraction(exercise.score() * exercise.scale(), *exercise.weight));
  }
  for (const auto& line : results.breakdown()) text += line + "\n";
  text += coloured(Colour::bold, "Score: " + fraction(results.score(), results.max_score()));
  if (undecided > 0)
    text +=
        fmt::format(". Points decided only at grading: {}, not counted here.", points(undecided));
  if (results.has_grader_error())
    text += "\n" + coloured(Colour::red, "The grader failed in places, so this score is no grade.");
  for (const auto& note : results.notes) text += "\nNote: " + note;
  return text;
}

}  // namespace assay
