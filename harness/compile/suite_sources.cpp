#include "compile/suite_sources.hpp"

#include <algorithm>
#include <set>

#include "compile/compiler_call.hpp"
#include "compile/portable_source.hpp"
#include "course/source_code.hpp"

namespace assay {

SuiteSources::SuiteSources(const Exercise& exercise, const Files& solution, bool hidden)
    : exercise_(exercise),
      hidden_(hidden),
      course_(with(with(exercise.given_files(), exercise.visible_tests()),
                   hidden ? exercise.hidden_tests() : Files())) {
  for (const auto& [name, text] : as_compiled(exercise, solution))
    solution_[folder_of(exercise) + "/" + name] = text;
  all_ = with(course_, solution_);
}

Files SuiteSources::includable() const {
  std::set<fs::path> included;
  for (const auto& [path, text] : all_) {
    if (!is_cpp(path)) continue;
    for (const auto& name : includes_of(text)) included.insert(fs::path(name).filename());
  }
  Files files = solution_;
  std::erase_if(files, [&](const auto& file) {
    return is_translation_unit(file.first) && !included.contains(fs::path(file.first).filename());
  });
  return files;
}

std::vector<std::string> SuiteSources::code_units() const { return units_among(false); }
std::vector<std::string> SuiteSources::test_units() const { return units_among(true); }

std::vector<std::string> SuiteSources::units_among(bool tests) const {
  std::vector<std::string> files;
  for (const auto& file : all_) {
    if (is_cpp(file.first) && is_test(file.first) == tests) files.push_back(file.first);
  }
  files = not_included(files);
  std::erase_if(files, [&](const std::string& file) {
    return !is_translation_unit(file) || (!tests && course_.contains(file) && has_main(file));
  });
  return files;
}

std::vector<std::string> SuiteSources::not_included(std::vector<std::string> units) const {
  std::set<std::string> included;
  for (const auto& unit : units) {
    // A .cpp that a header includes often includes that header in turn.
    for (const auto& file : included_by(unit, all_)) {
      if (file.first != unit) included.insert(file.first);
    }
  }
  std::erase_if(units, [&](const std::string& unit) { return included.contains(unit); });
  return units;
}

bool SuiteSources::has_main(const std::string& unit) const { return defines_main(all_.at(unit)); }

bool SuiteSources::plainly_includes_solution(const std::string& unit) const {
  const Files included = included_by(unit, all_);
  return std::any_of(included.begin(), included.end(),
                     [&](const auto& file) { return solution_.contains(file.first); });
}

bool SuiteSources::uses(std::string_view header) const {
  return std::any_of(course_.begin(), course_.end(), [&](const auto& file) {
    const auto names = is_cpp(file.first) ? includes_of(file.second) : Arguments();
    return std::any_of(names.begin(), names.end(),
                       [&](const std::string& name) { return name.starts_with(header); });
  });
}

Arguments SuiteSources::language_flags() const {
  const SuiteSettings& suite = exercise_.suite.value();
  Arguments flags{"-pthread",
                  "-std=gnu++" + (suite.standard == 23 ? "2b" : std::to_string(suite.standard))};
  for (const auto& definition : suite.define) flags.push_back("-D" + definition);
  return flags;
}

Arguments SuiteSources::search_flags() const {
  Arguments flags;
  for (const auto& folder : exercise_.suite.value().include)
    flags = flags + search_flags_for(folder_of(exercise_) + "/" + folder, exercise_, solution_);
  // Every folder above a source is searched, so that most suites need no setting. The system's
  // folders come first, then the hidden tests', the visible tests' and the student's. So no
  // student's file can hide a header.
  std::set<std::pair<int, fs::path>> folders;
  for (const auto& file : all_) {
    if (!is_cpp(file.first)) continue;
    for (fs::path folder = fs::path(file.first).parent_path();
         folder.has_parent_path() || folder == "common"; folder = folder.parent_path())
      folders.emplace(file.first.starts_with("reference/") ? 0
                      : is_test(folder / "")               ? 1
                                                           : 2,
                      folder);
  }
  for (const auto& folder : folders)
    flags.insert(flags.end(), {"-iquote", folder.second, "-idirafter", folder.second});
  return flags + Arguments{"-iquote", folder_of(exercise_) + "/tests"};
}

Files SuiteSources::data() const {
  Files data;
  // In the order of their paths, so a hidden file replaces a visible one of its name.
  for (const auto& [path, content] : course_) {
    if (is_cpp(path)) continue;
    const auto names = split(path, '/');
    data[joined({names.begin() + (is_test(path) ? 3 : 2), names.end()}, "/")] = content;
  }
  return data;
}

bool SuiteSources::is_test(const std::string& path) const {
  return path.starts_with("reference/") || path.starts_with(folder_of(exercise_) + "/tests/");
}

}  // namespace assay
