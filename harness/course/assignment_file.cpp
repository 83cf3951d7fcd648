#include "course/assignment_file.hpp"

#include <algorithm>
#include <limits>

#include "course/settings_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "support/time_zone.hpp"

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

std::string time_zone_in(const Settings& settings) {
  const std::string zone = settings.text("time_zone", "");
  if (!settings.has("time_zone") || is_time_zone(zone)) return zone;
  settings.reject("time_zone", "'" + one_line(zone) + "' is no zone such as Europe/Berlin." +
                                   (time_zones().empty() ? " Install the package tzdata."
                                                         : suggestion(zone, time_zones())));
}

void read_late_rule(AssignmentFile& assignment, const Settings& late) {
  assignment.grace_minutes = late.whole("grace_minutes", 0, 100'000, 0);
  if (late.has("last_day")) assignment.last_day = late.whole("last_day", 0, 1000);
  if (late.has("percent_per_day") || !assignment.last_day)
    assignment.percent_per_day = late.positive("percent_per_day");
  if (assignment.percent_per_day > 100)
    late.reject("percent_per_day", "'percent_per_day' can be 100 at most");
}

}  // namespace

std::vector<Exercise> AssignmentFile::exercises_in(const Course& course) const {
  std::vector<Exercise> exercises = course.exercises;
  std::erase_if(exercises,
                [&](const Exercise& exercise) { return !weights.contains(exercise.name); });
  return exercises;
}

AssignmentFile read_assignment(const Course& course, const std::string& name) {
  require_known(course, name);
  AssignmentFile assignment{.name = name};
  const auto settings = Settings::read(
      course.root, assignment.path(),
      {"title", "seed", "show_seed", "due", "time_zone", "hand_in", "exercises", "late"});
  assignment.title = printable(settings.text("title", name));
  assignment.hand_in = settings.text("hand_in", "");
  if (settings.has("seed"))
    assignment.seed = settings.whole("seed", 0, std::numeric_limits<std::int64_t>::max());
  assignment.shows_seed = settings.flag("show_seed");
  assignment.time_zone = time_zone_in(settings);
  if (settings.has("due")) assignment.due = settings.moment("due", assignment.time_zone);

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
  for (const auto& late : settings.tables("late", {"percent_per_day", "grace_minutes", "last_day"}))
    read_late_rule(assignment, late);
  return assignment;
}

}  // namespace assay
