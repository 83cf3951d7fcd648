#include "course/assignment_file.hpp"

#include <algorithm>
#include <limits>

#include "course/settings_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

void require_known(const Course& course, const std::string& name) {
  std::vector<std::string> names;
  for (const auto& file : files_below(course.root / "assignments")) {
    if (file.extension() == ".toml") names.push_back(file.stem());
  }
  if (std::count(names.begin(), names.end(), name) > 0) return;
  throw InputError("there is no assignments/" + one_line(name) + ".toml in " +
                   course.root.string() + "." + suggestion(name, names));
}

}  // namespace

std::vector<Exercise> AssignmentFile::exercises_in(const Course& course) const {
  std::vector<Exercise> exercises = course.exercises;
  std::erase_if(exercises,
                [&](const Exercise& exercise) { return !weights.contains(exercise.name); });
  return exercises;
}

int AssignmentFile::days_late(const Moment& submitted) const {
  constexpr std::int64_t day = std::int64_t{24} * 60 * 60;
  const std::int64_t past = due ? submitted.seconds - due->seconds : 0;
  return past > 0 ? static_cast<int>((past + day - 1) / day) : 0;
}

AssignmentFile read_assignment(const Course& course, const std::string& name) {
  require_known(course, name);
  AssignmentFile assignment{.name = name};
  const auto settings = Settings::read(course.root, assignment.path(),
                                       {"title", "seed", "due", "hand_in", "exercises", "late"});
  assignment.title = printable(settings.text("title", name));
  assignment.hand_in = settings.text("hand_in", "");
  if (settings.has("seed"))
    assignment.seed = settings.whole("seed", 0, std::numeric_limits<std::int64_t>::max());
  if (settings.has("due")) assignment.due = settings.moment("due");

  std::vector<std::string> names;
  for (const auto& exercise : course.exercises) names.push_back(exercise.name);
  for (const auto& table : settings.tables("exercises", names)) {
    for (const auto& exercise : names) {
      if (table.has(exercise)) assignment.weights[exercise] = table.positive(exercise);
    }
  }
  if (assignment.weights.empty())
    settings.reject("exercises",
                    "[exercises] must say what each counts for, as in: chained_table = 5");
  for (const auto& late : settings.tables("late", {"percent_per_day"})) {
    assignment.percent_per_day = late.positive("percent_per_day");
    if (assignment.percent_per_day > 100)
      late.reject("percent_per_day", "'percent_per_day' can be 100 at most");
  }
  return assignment;
}

}  // namespace assay
