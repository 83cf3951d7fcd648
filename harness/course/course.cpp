#include "course/course.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "course/settings_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// A folder under reference/ counts too, so that a missing half is reported and not overlooked.
std::set<std::string> exercise_names(const fs::path& root) {
  std::set<std::string> names;
  for (const auto& parent : {root / "exercises", root / "reference"}) {
    if (!fs::is_directory(parent)) continue;
    for (const auto& entry : fs::directory_iterator(parent)) {
      const std::string name = entry.path().filename().string();
      if (entry.is_directory() && !name.starts_with('.')) names.insert(name);
    }
  }
  return names;
}

}  // namespace

void require_distinct_files(const std::vector<Exercise>& exercises) {
  std::map<std::string, std::string> owners;
  for (const auto& exercise : exercises) {
    for (const auto& path : exercise.student_files) {
      const std::string file = file_name_of(path);
      const auto& owner = owners.emplace(lowercase(file), exercise.name).first->second;
      if (owner == exercise.name || !exercise.problem.empty()) continue;
      throw InputError(owner + " and " + exercise.name + " both have a student's file named " +
                       file +
                       ", so they cannot be handed in together. Put them into different "
                       "assignments, or choose one with --exercise.");
    }
  }
}

const Exercise& Course::find(const std::string& name) const {
  // Shells complete a name to its folder or file.
  const fs::path path = name.ends_with('/') ? fs::path(name).parent_path() : fs::path(name);
  std::vector<std::string> names;
  for (const auto& exercise : exercises) {
    if (exercise.name == name || exercise.name == path.stem()) return exercise;
    names.push_back(exercise.name);
  }
  const std::string advice = suggestion(name, names);
  throw InputError("there is no exercise '" + name + "'." +
                   (advice.empty() ? " `assay list` shows them all." : advice));
}

std::vector<Exercise> Course::select(const std::vector<std::string>& names) const {
  std::set<std::string> wanted;
  for (const auto& name : names) wanted.insert(find(name).name);
  if (exercises.empty()) throw InputError((root / "exercises").string() + ": there is no exercise");
  std::vector<Exercise> selected = exercises;
  std::erase_if(selected,
                [&](auto& exercise) { return !names.empty() && !wanted.contains(exercise.name); });
  return selected;
}

Course load_course(const fs::path& root) {
  if (!fs::is_regular_file(root / "course.toml")) {
    throw InputError(root.string() + ": this is no course, as it has no course.toml");
  }
  Course course{.root = fs::canonical(root),
                .title = printable(Settings::read(root, "course.toml", {"title"}).text("title")),
                .exercises = {}};
  for (const auto& name : exercise_names(root))
    course.exercises.push_back(load_exercise(course.root, name));
  std::sort(course.exercises.begin(), course.exercises.end(),
            [](auto& a, auto& b) { return std::tie(a.order, a.name) < std::tie(b.order, b.name); });
  return course;
}

std::optional<fs::path> course_around(const fs::path& start) {
  std::error_code unreadable;
  for (fs::path folder = fs::absolute(start);; folder = folder.parent_path()) {
    if (fs::exists(folder / "course.toml", unreadable)) return folder;
    if (folder == folder.parent_path()) return std::nullopt;
  }
}

}  // namespace assay
