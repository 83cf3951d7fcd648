#include "staff/authoring/scaffold.hpp"

#include "staff/output/templates.hpp"
#include "support/error.hpp"

namespace assay {

void start_course(const fs::path& home, const fs::path& root) {
  for (const auto& [name, content] : from_template(home, "course", {})) {
    if (!fs::exists(root / name)) write_file(root / name, content);
  }
}

std::int64_t next_order(const Course& course) {
  std::int64_t order = 10;
  for (const auto& exercise : course.exercises) order = std::max(order, exercise.order + 10);
  return order;
}

Files example_exercise(const fs::path& home, const std::string& name, std::int64_t order,
                       bool suite) {
  if (name == "trials")
    throw InputError(
        "'trials' cannot be an exercise's name: its header would hide checks/trials.hpp");
  return from_template(home, suite ? "suite" : "exercise",
                       {{"ORDER", std::to_string(order)}, {"NAME", name}});
}

void add_exercise(const Course& course, const std::string& name, const Files& files) {
  for (const std::string parent : {"exercises/", "reference/"}) {
    if (fs::exists(fs::symlink_status(course.root / (parent + name))))
      throw InputError(parent + name + ": this exists already");
  }
  const TemporaryFolder draft;
  write_files(draft.path(), files);
  const Exercise added = load_exercise(draft.path(), name);
  if (!added.problem.empty()) throw InputError(added.problem);
  write_files(course.root, files);
}

}  // namespace assay
