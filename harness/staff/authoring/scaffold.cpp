#include "staff/authoring/scaffold.hpp"

#include <algorithm>

#include "staff/output/templates.hpp"
#include "support/error.hpp"

namespace assay {

void start_course(const fs::path& home, const fs::path& root) {
  for (const auto& [name, content] : from_template(home, "course", {})) {
    if (!fs::exists(root / name)) write_file(root / name, content);
  }
}

std::vector<std::string> start_exercise(const fs::path& home, const Course& course,
                                        const std::string& name) {
  if (name == "trials")
    throw InputError(
        "'trials' cannot be an exercise's name: its header would hide checks/trials.hpp");
  for (const std::string parent : {"exercises/", "reference/"}) {
    if (fs::exists(fs::symlink_status(course.root / (parent + name))))
      throw InputError(parent + name + ": this exists already");
  }
  std::int64_t order = 10;
  for (const auto& exercise : course.exercises) {
    order = std::max(order, exercise.order + 10);
    const auto& taken = exercise.student_files;
    if (std::count(taken.begin(), taken.end(), name + ".cpp") > 0)
      throw InputError(exercise.name + " already has a file " + name + ".cpp");
  }
  const Files files =
      from_template(home, "exercise", {{"ORDER", std::to_string(order)}, {"NAME", name}});
  write_files(course.root, files);
  std::vector<std::string> names;
  for (const auto& file : files) names.push_back(file.first);
  return names;
}

}  // namespace assay
