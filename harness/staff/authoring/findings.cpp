#include "staff/authoring/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// A solution may compile with some tests or calls and not with others.
bool misses_only_this_build(const ExerciseResult& result, const CheckResult& check) {
  return check.status == Status::build_failed && result.has(Status::passed);
}

}  // namespace

void Findings::add(bool holds, const std::string& line) {
  sound = sound && holds;
  lines.push_back(
      (holds ? coloured(Colour::green, "  ok    ") : coloured(Colour::red, "  WRONG ")) + line);
}

void Findings::note(const std::string& line) {
  lines.push_back(coloured(Colour::yellow, "  note  ") + printable(line));
}

std::vector<std::string> check_names(const Evaluator& evaluator, const Exercise& exercise) {
  std::vector<std::string> names;
  for (const auto& check : evaluator.recordings().rules(exercise)) names.push_back(check.name);
  if (exercise.has_checks) evaluator.recordings().samples_of_checks(exercise);
  return names;
}

const CheckResult* first_not_passed(const ExerciseResult& result) {
  const auto found = std::find_if(result.checks.begin(), result.checks.end(),
                                  [](auto& check) { return check.status != Status::passed; });
  return found == result.checks.end() ? nullptr : &*found;
}

std::string quoted(const CheckResult& check) {
  return fmt::format("'{}': {}\n{}", check.name, name_of(check.status),
                     indented(check.message, 10));
}

const CheckResult* first_fault(const ExerciseResult& result) {
  for (const auto& check : result.checks) {
    if (misses_only_this_build(result, check)) continue;
    if (check.status == Status::grader_error || check.status == Status::build_failed) return &check;
  }
  return nullptr;
}

std::vector<std::string> checks_with_chance(const ExerciseResult& result) {
  std::vector<std::string> names;
  for (const auto& check : result.checks) {
    if (check.by_chance && check.kind != CheckKind::memory) names.push_back(check.name);
  }
  return names;
}

bool catches(const ExerciseResult& result, const std::string& name) {
  return std::any_of(result.checks.begin(), result.checks.end(), [&](auto& check) {
    return check.name == name &&
           (check.found_fault() || check.leaks || misses_only_this_build(result, check));
  });
}

}  // namespace assay
