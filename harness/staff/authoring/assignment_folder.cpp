#include "staff/authoring/assignment_folder.hpp"

#include <algorithm>

#include "course/solution.hpp"
#include "course/source_code.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

const Paths solution_folders{"solution", "solutions", "reference", "sol", "soln", "answer"};
const Paths build_folders{"build", "cmakefiles", "_deps", "cmake-build-debug"};

/// The installed header that stands for this file of a fused or bundled GoogleTest; else empty.
std::string installed_header_for(const std::string& path) {
  const std::string name = contains(path, "rapidcheck/") ? "" : file_name_of(path);
  if (Paths{"gmock.h", "gmock-all.cc", "gmock-gtest-all.cc", "gmock_main.cc"}.contains(name))
    return "gmock/gmock.h";
  const bool is_gtest =
      name == "gtest.h" || name.starts_with("gtest-all.c") || name == "gtest_main.cc";
  return is_gtest ? "gtest/gtest.h" : "";
}

/// The folders that hold a whole copy of a test library. A course's own tests may lie in a folder
/// named gtest too, so the name alone does not tell.
Paths library_folders_among(const std::vector<fs::path>& paths) {
  Paths folders;
  for (const std::string path : paths) {
    for (const std::string header :
         {"/include/gtest/gtest.h", "/include/gmock/gmock.h", "/include/rapidcheck.h"}) {
      if (!path.ends_with(header)) continue;
      fs::path folder = path.substr(0, path.size() - header.size());
      if (contains_any(lowercase(folder.parent_path().filename().string()),
                       {"googletest", "gtest"}))
        folder = folder.parent_path();
      folders.insert(folder);
    }
  }
  return folders;
}

std::string with_installed_googletest(std::string source) {
  const auto includes = include_lines(source);
  // From the end, so that the places before stay valid.
  for (auto include = includes.rbegin(); include != includes.rend(); ++include) {
    const std::string header = installed_header_for(include->name);
    if (!header.empty() && header != include->name)
      source.replace(include->place, include->name.size() + 2, "<" + header + ">");
  }
  return source;
}

void add_file(AssignmentFolder& read, const std::string& path, const std::string& content) {
  const bool is_of_solution = lies_in(solution_folders, path);
  if (!installed_header_for(path).empty() || is_built_program(content) ||
      (is_of_solution && !may_be_source(path))) {
    read.passed_over.insert(path);
  } else if (is_of_solution) {
    read.solution[file_name_of(path)] = with_installed_googletest(content);
  } else {
    read.files[path] = is_cpp(path) ? with_installed_googletest(content) : content;
    if (read.files[path] != content) read.redirected.insert(path);
  }
}

}  // namespace

bool lies_in(const Paths& folders, const std::string& path) {
  const auto names = split(lowercase(path), '/');
  return std::any_of(names.begin(), names.end() - 1,
                     [&](const std::string& name) { return folders.contains(name); });
}

AssignmentFolder read_assignment_folder(const fs::path& folder, const fs::path& solution_folder) {
  for (const auto& given : {folder, solution_folder}) {
    if (!given.empty() && !fs::is_directory(given))
      throw InputError(given.string() + ": this is not a folder");
  }
  AssignmentFolder read;
  std::vector<fs::path> paths = files_below(folder);
  for (auto& path : paths) path = path.lexically_relative(folder);
  const Paths libraries = library_folders_among(paths);
  for (const std::string path : paths) {
    const bool is_read =
        !lies_in(build_folders, path) && fs::file_size(folder / path) < 16 * mebibyte;
    if (is_read) read.on_disk[path] = read_file(folder / path);
    const bool is_library = std::any_of(libraries.begin(), libraries.end(),
                                        [&](auto& library) { return is_within(path, library); });
    if (is_read && !is_library) {
      add_file(read, path, read.on_disk[path]);
    } else {
      read.passed_over.insert(path);
    }
  }
  for (const auto& file :
       solution_folder.empty() ? std::vector<fs::path>() : files_below(solution_folder)) {
    if (is_cpp(file) && !lies_in(build_folders, file.lexically_relative(solution_folder)))
      read.solution[file.filename()] = with_installed_googletest(read_file(file));
  }
  return read;
}

}  // namespace assay
