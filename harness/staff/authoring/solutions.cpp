#include "staff/authoring/solutions.hpp"

#include <algorithm>

#include "course/settings_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// A folder of the student's files, or just the file if there is only one.
Files whole_solution(const Exercise& exercise, const fs::path& path) {
  const auto& wanted = exercise.student_files;
  Files files =
      fs::is_regular_file(path) ? Files{{wanted[0], read_file(path)}} : exercise.solution_in(path);
  if (files.size() == wanted.size()) return files;
  throw InputError(path.lexically_relative(exercise.root).generic_string() + ": a solution needs " +
                   joined(wanted, " and "));
}

void apply_edit(Files& files, const Settings& edit) {
  const std::string find = edit.text("find");
  std::size_t matches = 0;
  for (auto& [name, content] : files) {
    content = replaced(content, "\r\n", "\n");
    const auto first = content.find(find);
    if (first == std::string::npos) continue;
    matches += content.rfind(find) == first ? 1 : 2;
    content.replace(first, find.size(), edit.text("replace"));
  }
  if (matches == 1) return;
  edit.reject("find", matches == 0 ? "this text is not in the reference"
                                   : "this text is in the reference more than once");
}

Files files_of(const Exercise& exercise, const Settings& mistake) {
  Files files =
      mistake.has("solution")
          ? whole_solution(exercise, exercise.reference_folder() / mistake.text("solution"))
          : exercise.reference();
  if (mistake.has("find") || mistake.has("replace")) apply_edit(files, mistake);
  for (const auto& edit : mistake.tables("edits", {"find", "replace"})) apply_edit(files, edit);
  if (files == exercise.reference()) mistake.reject("", "this mistake changes nothing");
  return files;
}

MistakeKind kind_of(const Settings& mistake) {
  const auto& names = mistake_kind_names();
  const auto found = std::find(names.begin(), names.end(), mistake.text("kind", ""));
  if (found == names.end()) mistake.reject("kind", "'kind' is slip, method, library or idle");
  const auto kind = static_cast<MistakeKind>(found - names.begin());
  if (mistake.has("breaks_most_calls") && kind != MistakeKind::slip)
    mistake.reject("breaks_most_calls", "'breaks_most_calls' is for kind = \"slip\"");
  return kind;
}

}  // namespace

std::vector<Design> correct_designs(const Exercise& exercise) {
  const fs::path folder = exercise.reference_folder() / "correct";
  std::vector<Design> designs;
  for (const auto& file : files_below(folder)) {
    const std::string name = file.lexically_relative(folder).begin()->string();
    if (!designs.empty() && designs.back().name == "correct/" + name) continue;
    designs.push_back({"correct/" + name, whole_solution(exercise, folder / name)});
  }
  designs.insert(designs.begin(), {"the reference", exercise.reference()});
  return designs;
}

std::vector<Mistake> known_mistakes(const Exercise& exercise,
                                    const std::vector<std::string>& checks) {
  const fs::path file = fs::path("reference") / exercise.name / "mistakes.toml";
  if ((!exercise.has_checks || exercise.is_class) && !fs::exists(exercise.root / file)) return {};
  const auto settings = Settings::read(exercise.root, file, {"mistake"});
  std::vector<Mistake> mistakes;
  for (const auto& entry :
       settings.tables("mistake", {"name", "caught_by", "kind", "breaks_most_calls", "subtle",
                                   "find", "replace", "edits", "solution"})) {
    const std::string check = entry.text("caught_by");
    if (std::find(checks.begin(), checks.end(), check) == checks.end()) {
      entry.reject("caught_by", "no check is named '" + check + "'." + suggestion(check, checks));
    }
    mistakes.push_back({printable(entry.text("name")), check, entry.flag("subtle"), kind_of(entry),
                        entry.flag("breaks_most_calls"), files_of(exercise, entry)});
  }
  return mistakes;
}

}  // namespace assay
