#include "course/exercise.hpp"

#include <algorithm>
#include <set>

#include "course/settings_file.hpp"
#include "course/source_code.hpp"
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

Files files_from_root(const fs::path& root, const fs::path& folder) {
  Files files;
  for (const auto& file : files_below(folder))
    files[file.lexically_relative(root).generic_string()] = read_file(file);
  return files;
}

void read_student_files(Exercise& exercise, const Settings& settings) {
  exercise.student_files =
      settings.has("files") ? settings.texts("files") : std::vector{exercise.name + ".cpp"};
  const auto& files = exercise.student_files;
  std::set<std::string> names;
  for (const auto& file : files) {
    names.insert(lowercase(fs::path(file).filename().string()));
    if (!is_cpp(file) || !is_plain_path(file))
      settings.reject("files", "'" + file + "' must be a plain name that ends in .cpp, .hpp or .h");
    if (file.starts_with("tests/") || file.starts_with("checks/"))
      settings.reject("files", "'" + file + "' cannot be a student's, as it lies among the tests");
  }
  // A submission's files are recognized by name alone, whatever their folders.
  if (files.empty() || names.size() < files.size())
    settings.reject("files", "'files' must name each of the student's files once");
}

bool has_tests(const Exercise& exercise) {
  for (const auto& half : {exercise.given_folder(), exercise.reference_folder()}) {
    const auto files = files_below(half / "tests");
    if (std::any_of(files.begin(), files.end(), is_cpp)) return true;
  }
  return false;
}

void read_kinds_of_check(Exercise& exercise, const Settings& settings) {
  for (const auto& file : exercise.visible_checks())
    exercise.is_class = exercise.is_class || contains(code_only(file.second), "ASSAY_CLASS(");
  if (has_tests(exercise)) {
    exercise.suite = read_suite_settings(settings, exercise.folder());
    exercise.has_checks = !exercise.visible_checks().empty() || !exercise.hidden_checks().empty();
    return;
  }
  for (const std::string key : {"suite", "test"}) {
    if (settings.has(key))
      settings.reject(key, "'" + key + "' is for a suite, but tests/ has none");
  }
}

void read_settings(Exercise& exercise) {
  const auto settings = Settings::read(
      exercise.given_root(), fs::path("exercises") / exercise.name / "exercise.toml",
      {"title", "order", "points", "hints", "files", "stubs", "limits", "suite", "test"});
  exercise.order = settings.whole("order", 0, 1'000'000);
  exercise.title = printable(settings.text("title"));
  exercise.points = settings.positive("points");
  exercise.hints = settings.texts("hints");
  exercise.stubs = settings.whole("stubs", 1, 1000, 0);
  read_student_files(exercise, settings);
  read_kinds_of_check(exercise, settings);
  for (const auto& limits : settings.tables("limits", {"steps", "seconds", "memory_mib"})) {
    exercise.most_steps = limits.whole("steps", 1'000'000, 10'000'000'000, exercise.most_steps);
    // An exercise that allows more steps than usual gets more time to match.
    exercise.time_factor = std::max(1.0, static_cast<double>(exercise.most_steps) / usual_steps);
    if (limits.has("seconds"))
      exercise.time_factor =
          static_cast<double>(limits.whole("seconds", 2, 600)) / large_case_cpu_seconds;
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
  if (exercise.is_class && fs::exists(exercise.given_folder() / "checks" / "trials.cpp"))
    throw InputError("exercises/" + exercise.name +
                     "/checks/trials.cpp: ASSAY_CLASS uses no trials");
  if (exercise.has_checks && !exercise.is_class)
    require(exercise.given_folder() / "checks" / "trials.cpp",
            "it drives the solution, unless there is a suite in tests/");
  for (const auto& file : files_below(exercise.given_root() / "common")) {
    if (!is_translation_unit(file)) continue;
    throw InputError(file.lexically_relative(exercise.root).generic_string() +
                     ": nothing compiles this. Code in common/ belongs in headers.");
  }
  if (!fs::is_directory(exercise.root / "reference")) return;
  for (const auto& file : exercise.student_files) {
    require(exercise.folder() / file, "it is the student's stub");
    require(exercise.reference_folder() / file, "it is the reference solution");
  }
}

}  // namespace

bool Exercise::has_student_header() const {
  return !std::all_of(student_files.begin(), student_files.end(), is_translation_unit);
}

std::vector<std::string> Exercise::definitions() const {
  std::vector<std::string> flags = suite.value_or(SuiteSettings()).define;
  for (auto& flag : flags) flag.insert(0, "-D");
  return flags;
}

void Exercise::require_usable() const {
  if (!problem.empty()) throw InputError(problem);
}

fs::path Exercise::given_root() const {
  if (has_reference()) return root;
  // The first handouts with such a copy had it in harness/.
  for (const auto* copy : {copy_in_handout, "harness/given"}) {
    if (fs::is_directory(root / copy / "exercises" / name)) return root / copy;
  }
  return root;
}

Files Exercise::solution_in(const fs::path& from) const {
  Files files;
  for (const auto& file : student_files) {
    if (fs::is_regular_file(from / file)) files[file] = read_file(from / file);
  }
  return files;
}

Files Exercise::interface() const {
  const fs::path top = given_root();
  const fs::path own = given_folder();
  Files headers = sources_below(top, own);
  std::erase_if(headers, [&](const auto& source) {
    const fs::path file = top / source.first;
    return file.parent_path() != own || !is_header(file) ||
           std::count(student_files.begin(), student_files.end(), file.filename()) > 0;
  });
  headers.merge(sources_below(top, top / "common"));
  return headers;
}

Files Exercise::visible_checks() const {
  return sources_below(given_root(), given_folder() / "checks");
}

Files Exercise::hidden_checks() const { return sources_below(root, reference_folder() / "checks"); }

Files Exercise::given_files() const {
  const fs::path top = given_root();
  Files files = files_from_root(top, given_folder());
  std::erase_if(files, [&](const auto& file) {
    const std::string path = file.first.substr(("exercises/" + name + "/").size());
    return path.starts_with("tests/") || path.starts_with("checks/") || path == "README.md" ||
           path == "exercise.toml" || path == own_tests ||
           std::count(student_files.begin(), student_files.end(), path) > 0;
  });
  files.merge(sources_below(top, top / "common"));
  return files;
}

Files Exercise::visible_tests() const {
  Files files = files_from_root(given_root(), given_folder() / "tests");
  files.erase(test_list_path());
  files.erase(test_samples_path());
  return files;
}

Files Exercise::hidden_tests() const { return files_from_root(root, reference_folder() / "tests"); }

Files Exercise::course_files() const {
  Files files{{"exercise.toml", read_file(given_folder() / "exercise.toml")}};
  for (const auto& part :
       {is_free_form() ? given_files() : interface(), visible_checks(), visible_tests()}) {
    for (const auto& [path, content] : part)
      files[fs::path(path).lexically_relative("exercises/" + name).generic_string()] = content;
  }
  return files;
}

std::string Exercise::settings_for_students() const {
  return without_key(read_file(given_folder() / "exercise.toml"), "test");
}

bool is_exercise_name(const std::string& name) {
  return !name.empty() && name.size() <= 64 && name[0] >= 'a' && name[0] <= 'z' &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string::npos;
}

bool is_header(const fs::path& file) {
  return file.extension() == ".hpp" || file.extension() == ".h";
}

bool is_translation_unit(const fs::path& file) {
  return std::set<fs::path>{".cpp", ".cc", ".cxx", ".c++"}.contains(file.extension());
}

bool is_cpp(const fs::path& file) {
  const std::set<fs::path> others{".hh", ".hxx", ".h++", ".tpp", ".ipp", ".inl", ".tcc"};
  return is_header(file) || is_translation_unit(file) || others.contains(file.extension());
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
