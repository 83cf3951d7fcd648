#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "results/figures.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_terminal(int descriptor) { return isatty(descriptor) != 0 && variable("TERM") != "dumb"; }

void clear_progress() {
  if (is_terminal(STDERR_FILENO)) std::fputs("\r\033[K", stderr);
}

std::string fraction(double score, double most) { return points(score) + "/" + points(most); }

std::string badge(Status status) {
  const auto word = [](Colour colour, const char* text) {
    return coloured(colour, fmt::format("{:9}", text));
  };
  switch (status) {
    case Status::passed:
      return word(Colour::green, "passed");
    case Status::skipped:
      return word(Colour::faint, "skipped");
    case Status::not_implemented:
      return word(Colour::yellow, "unwritten");
    case Status::crashed:
      return word(Colour::red, "CRASHED");
    case Status::timeout:
      return word(Colour::red, "TIMEOUT");
    case Status::limit:
      return word(Colour::red, "LIMIT");
    case Status::grader_error:
      return word(Colour::red, "ERROR");
    default:
      return word(Colour::red, "FAILED");
  }
}

std::string describe(const CheckResult& check, const std::vector<CheckResult>& all) {
  const std::string name = check.name + (check.hidden ? " (hidden)" : "");
  const std::string line = fmt::format("  {} {:58} {}", badge(check.status), name,
                                       fraction(check.score(), check.max_score));
  if (check.message.empty() || check.status == Status::skipped) return line;
  const auto& first = *std::find_if(all.begin(), all.end(),
                                    [&](auto& other) { return other.message == check.message; });
  return line + "\n" +
         indented(&first == &check ? check.feedback() : "As in '" + first.name + "'.", 6);
}

}  // namespace

std::string coloured(Colour colour, const std::string& text) {
  if (!is_terminal(STDOUT_FILENO) || !variable("NO_COLOR").empty()) return text;
  return fmt::format("\033[{}m{}\033[0m", static_cast<int>(colour), text);
}

void say(const std::string& text) {
  clear_progress();
  std::string safe = text;
  if (!variable("GITHUB_ACTIONS").empty()) {
    // The runner takes a line for a command if, after any blanks, it starts with "::", and the
    // older form "##[" anywhere.
    auto lines = lines_of(replaced(text, "##[", "## ["));
    for (auto& line : lines) {
      if (line.find("::") < line.find_first_of("abcdefghijklmnopqrstuvwxyz")) line.insert(0, "|");
    }
    safe = joined(lines, "\n");
  }
  std::fputs((safe + "\n").c_str(), stdout);
}

std::string describe(const ExerciseResult& exercise) {
  const auto& checks = exercise.checks;
  const auto heading = [&](Colour colour, const std::string& state) {
    return fmt::format("{} {} {}", coloured(Colour::bold, fmt::format("{:22}", exercise.name)),
                       coloured(colour, fmt::format("{:47}", state)),
                       fraction(exercise.score(), exercise.max_score()));
  };
  const auto all = [&](auto holds) { return std::all_of(checks.begin(), checks.end(), holds); };
  const CheckResult& first = checks.at(0);
  if (exercise.all_passed())
    return heading(Colour::green, fmt::format("all {} checks passed", checks.size()));
  if (all([](auto& check) {
        return check.status == Status::not_implemented || check.status == Status::skipped;
      })) {
    return heading(Colour::yellow, "next: " + replaced(first.message, " is not written yet", ""));
  }
  if (all([&](auto& check) {
        return check.status == first.status && (check.hidden || check.message == first.message);
      })) {
    if (first.status == Status::missing && first.message.starts_with("There is no file"))
      return heading(Colour::faint, "not submitted");
    const auto* state =
        first.status == Status::build_failed ? "does not compile" : "could not be checked";
    if (!first.found_fault() || first.message.starts_with("The compiler"))
      return heading(Colour::red, state) + "\n" + indented(first.message, 6);
  }
  std::string text = heading(Colour::faint, "");
  for (const auto& check : checks) text += "\n" + describe(check, checks);
  return text;
}

std::string summary_of(const Results& results) {
  double undecided = 0;
  for (const auto& exercise : results.exercises) undecided += exercise.undecided;
  std::string text =
      coloured(Colour::bold, "Score: " + fraction(results.score(), results.max_score()));
  if (undecided > 0)
    text +=
        fmt::format(". Points decided only at grading: {}, not counted here.", points(undecided));
  if (results.has_grader_error())
    text += "\n" + coloured(Colour::red, "The grader failed in places, so this score is no grade.");
  for (const auto& note : results.notes) text += "\nNote: " + note;
  return text;
}

Progress::Progress(std::string activity, std::size_t total)
    : activity_(std::move(activity)), total_(total) {
  show();
}

Progress::~Progress() { clear_progress(); }

void Progress::advance(bool took_time) {
  const std::lock_guard lock(mutex_);
  ++done_;
  if (took_time) ++timed_;
  show();
}

void Progress::show() {
  const auto now = Clock::now();
  std::string text = fmt::format("{}: {} of {}", activity_, done_, total_);
  if (timed_ > 0 && done_ < total_) {
    const auto left = std::chrono::duration_cast<std::chrono::seconds>((now - started_) / timed_ *
                                                                       (total_ - done_))
                          .count();
    text += left < 120 ? fmt::format(", about {} s left", left + 1)
                       : fmt::format(", about {} min left", (left + 30) / 60);
  }
  if (is_terminal(STDERR_FILENO)) {
    std::fputs(("\r\033[K" + text).c_str(), stderr);
  } else if (done_ < total_ && now - logged_ > std::chrono::seconds(10)) {
    logged_ = now;
    std::fputs((text + "\n").c_str(), stderr);
  }
}

}  // namespace assay
