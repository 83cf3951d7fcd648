#include "course/exercise.hpp"

#include <algorithm>
#include <set>

#include "course/settings_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

bool is_source(const fs::path& file) { return file.extension() == ".cpp" || is_header(file); }

Files sources_below(const fs::path& root, const fs::path& folder) {
  Files sources;
  for (const auto& file : files_below(folder)) {
    if (is_source(file)) sources[file.lexically_relative(root).generic_string()] = read_file(file);
  }
  return sources;
}

void read_student_files(Exercise& exercise, const Settings& settings) {
  exercise.student_files =
      settings.has("files") ? settings.texts("files") : std::vector{exercise.name + ".cpp"};
  const auto& files = exercise.student_files;
  if (files.empty() || std::set(files.begin(), files.end()).size() < files.size()) {
    settings.reject("files", "'files' must name each of the student's files once");
  }
  for (const auto& file : files) {
    if (is_source(file) && is_exercise_name(lowercase(fs::path(file).stem().string())) &&
        fs::path(file).filename() == file)
      continue;
    settings.reject("files", "'" + file + "' must be a plain name that ends in .cpp, .hpp or .h");
  }
}

void read_settings(Exercise& exercise) {
  const auto settings =
      Settings::read(exercise.root, fs::path("exercises") / exercise.name / "exercise.toml",
                     {"title", "order", "points", "hints", "files", "stubs", "limits"});
  exercise.order = settings.whole("order", 0, 1'000'000);
  exercise.title = printable(settings.text("title"));
  exercise.points = settings.positive("points");
  exercise.hints = settings.texts("hints");
  exercise.stubs = settings.whole("stubs", 1, 1000, 0);
  read_student_files(exercise, settings);
  for (const auto& limits : settings.tables("limits", {"steps", "memory_mib"})) {
    exercise.most_steps = limits.whole("steps", 1'000'000, 10'000'000'000, exercise.most_steps);
    exercise.most_heap_mib = limits.whole("memory_mib", 32, 4096, exercise.most_heap_mib);
  }
}

void require_layout(const Exercise& exercise) {
  const auto require = [&](const fs::path& file, const std::string& purpose) {
    if (fs::is_regular_file(file)) return;
    throw InputError(file.lexically_relative(exercise.root).generic_string() +
                     ": this file is missing; " + purpose);
  };
  require(exercise.folder() / "README.md", "it holds the task");
  require(exercise.folder() / "checks" / "trials.cpp", "it drives the solution");
  if (!fs::is_directory(exercise.root / "reference")) return;
  for (const auto& file : exercise.student_files) {
    require(exercise.folder() / file, "it is the student's stub");
    require(exercise.reference_folder() / file, "it is the reference solution");
  }
}

}  // namespace

Files Exercise::solution_in(const fs::path& from) const {
  Files files;
  for (const auto& file : student_files) {
    if (fs::is_regular_file(from / file)) files[file] = read_file(from / file);
  }
  return files;
}

std::int64_t Exercise::stubs_left() const {
  std::int64_t count = 0;
  for (const auto& file : working_copy()) {
    for (const auto& line : lines_of(file.second)) {
      if (line.find("not_implemented(") < line.find("//")) ++count;
    }
  }
  return count;
}

Files Exercise::interface() const {
  Files headers = sources_below(root, folder());
  std::erase_if(headers, [&](const auto& source) {
    const fs::path file = root / source.first;
    return file.parent_path() != folder() || !is_header(file) ||
           std::count(student_files.begin(), student_files.end(), file.filename()) > 0;
  });
  return headers;
}

Files Exercise::visible_checks() const { return sources_below(root, folder() / "checks"); }
Files Exercise::hidden_checks() const { return sources_below(root, reference_folder() / "checks"); }

bool is_exercise_name(const std::string& name) {
  return !name.empty() && name.size() <= 64 && name[0] >= 'a' && name[0] <= 'z' &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string::npos;
}

bool is_header(const fs::path& file) {
  return file.extension() == ".hpp" || file.extension() == ".h";
}

Exercise load_exercise(const fs::path& root, const std::string& name) {
  Exercise exercise{.root = root, .name = name};
  try {
    if (!is_exercise_name(name)) {
      throw InputError("exercises/" + name +
                       ": a name has only a-z, 0-9 and _, and starts with a letter");
    }
    read_settings(exercise);
    require_layout(exercise);
  } catch (const InputError& error) {
    exercise.problem = printable(error.what());
  }
  return exercise;
}

}  // namespace assay
