#include "compile/layout.hpp"

#include <algorithm>
#include <set>

namespace assay {

bool is_in_suite(const Exercise& exercise, const std::string& path) {
  return path.starts_with("reference/") || path.starts_with(folder_of(exercise) + "/tests/");
}

Arguments include_flags(const fs::path& headers) {
  return {"-I", (headers / "instruments").string(), "-I", (headers / "api").string()};
}

Arguments language_flags(const Exercise& exercise) {
  const auto year = exercise.suite.value_or(SuiteSettings()).standard;
  return Arguments{"-pthread", "-std=gnu++" + (year == 23 ? "2b" : std::to_string(year))} +
         exercise.definitions();
}

Arguments search_flags(const Exercise& exercise, const Files& course, bool has_added_files) {
  std::vector<fs::path> files;
  for (const auto& file : course) files.emplace_back(file.first);
  for (const auto& file : exercise.student_files)
    files.emplace_back(folder_of(exercise) + "/" + file);
  // g++ searches a folder that has both flags only after the system's. There a "string.h" that the
  // exercise is about would never be found.
  const auto after_system = [&](const std::string& folder) {
    const bool has_systems_name =
        std::any_of(files.begin(), files.end(), [&](const fs::path& file) {
          return file.parent_path() == folder &&
                 fs::is_regular_file("/usr/include" / file.filename());
        });
    return Arguments{has_systems_name ? "-iquote" : "-idirafter", folder, "-iquote", folder};
  };
  const auto named = [&](const std::string& folder) {
    return has_added_files ? after_system(folder) : Arguments{"-I", folder};
  };
  if (!exercise.is_free_form()) return named(folder_of(exercise)) + Arguments{"-I", "common"};

  Arguments flags;
  for (const auto& folder : exercise.suite.value_or(SuiteSettings()).include)
    flags = flags + named(folder_of(exercise) + "/" + folder);
  // Every folder above a source is searched, so that most suites need no setting. The hidden tests'
  // come first, then the visible tests' and the student's, so no student's file can hide a header.
  std::set<std::pair<int, fs::path>> folders;
  for (const fs::path& file : files) {
    const int rank = file.string().starts_with("reference/") ? 0 : 1;
    for (fs::path folder = file.parent_path();
         is_cpp(file) && (folder.has_parent_path() || folder == "common");
         folder = folder.parent_path())
      folders.emplace(is_in_suite(exercise, folder / "") ? rank : 2, folder);
  }
  for (const auto& folder : folders) flags = flags + after_system(folder.second);
  return flags + Arguments{"-iquote", folder_of(exercise) + "/tests"};
}

}  // namespace assay
