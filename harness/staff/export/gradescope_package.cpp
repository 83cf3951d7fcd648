#include "staff/export/gradescope_package.hpp"

#include "staff/export/project.hpp"
#include "staff/output/templates.hpp"
#include "staff/output/zip.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {

std::string gradescope_package(const Installation& installation, const Course& course,
                               const std::vector<Exercise>& exercises, std::uint64_t seed,
                               const AssignmentFile& terms, std::uint64_t most_seconds) {
  Files project = staff_project(installation, course);
  for (const auto& exercise : exercises) {
    exercise.require_usable();
    add_folder(project, course.root, exercise.folder());
    add_folder(project, course.root, exercise.reference_folder());
  }
  std::string options = "--seed " + std::to_string(seed);
  if (!terms.name.empty()) {
    project[terms.path()] = read_file(course.root / terms.path());
    options += " --assignment=" + shell_quoted(terms.name);
  }
  Files files =
      from_template(installation.home, "gradescope",
                    {{"@OPTIONS@", options}, {"@SECONDS@", std::to_string(most_seconds)}});
  for (const auto& [name, content] : project) files["assay/" + name] = content;
  return zipped(files);
}

}  // namespace assay
