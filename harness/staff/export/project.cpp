#include "staff/export/project.hpp"

#include "compile/builder.hpp"

namespace assay {

void add_folder(Files& files, const fs::path& root, const fs::path& folder) {
  for (const auto& file : files_below(folder))
    files[file.lexically_relative(root).generic_string()] = read_file(file);
}

namespace {

Files source_of_assay(const fs::path& home) {
  Files files;
  for (const auto* name : {"CMakeLists.txt", "LICENSE"}) files[name] = read_file(home / name);
  for (const auto* folder : {"cmake", "harness"}) add_folder(files, home, home / folder);
  return files;
}

Files top_level_files(const fs::path& home, const Course& course) {
  Files files{{"course.toml", read_file(course.root / "course.toml")}};
  for (const auto* name :
       {"assay", "CMakePresets.json", ".gitattributes", ".gitignore", "docs/students.md"})
    files[name] = read_file(home / name);
  add_folder(files, home, home / ".devcontainer");
  add_folder(files, course.root, course.root / "common");
  return files;
}

}  // namespace

Files staff_project(const Installation& installation, const Course& course) {
  Files files = top_level_files(installation.home, course);
  files.merge(source_of_assay(installation.home));
  for (const auto& [name, content] : moved_headers(installation.home))
    files["harness/" + name] = content;
  return files;
}

Files student_project(const Installation& installation, const Course& course) {
  Files files = top_level_files(installation.home, course);
  for (const auto& [name, content] : source_of_assay(installation.home)) {
    if (!name.starts_with("harness/staff/")) files["checker/" + name] = content;
  }
  // Where an installed Assay has them, so that the launcher finds its harness/ to be the same.
  for (const auto& [name, content] : moved_headers(installation.home))
    files["checker/common/" + fs::path(name).filename().string()] = content;
  return files;
}

}  // namespace assay
