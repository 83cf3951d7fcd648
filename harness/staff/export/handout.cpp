#include "staff/export/handout.hpp"

#include <algorithm>
#include <set>

#include "cli/progress.hpp"
#include "cli/terminal.hpp"
#include "course/handout_file.hpp"
#include "course/stub.hpp"
#include "evaluate/own_tests.hpp"
#include "results/figures.hpp"
#include "staff/authoring/solution_markers.hpp"
#include "staff/authoring/verify.hpp"
#include "staff/export/project.hpp"
#include "staff/output/output_folder.hpp"
#include "staff/output/templates.hpp"
#include "statistics/samples_file.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

struct Part {
  Files files;
  double hidden_points = 0;
};

std::string visible_samples(const fs::path& file, const std::vector<CheckRule>& checks) {
  RecordedSamples samples = read_samples(file);
  for (const auto& check : checks) {
    if (check.hidden) samples.erase(check.name);
  }
  return samples_json(samples);
}

void require_no_marked_line(const Exercise& exercise, const Files& files) {
  if (const std::string drift = stub_drift(exercise); !drift.empty()) throw InputError(drift);
  for (const auto& [path, text] : files) {
    if (is_cpp(path) && has_solution_markers(text))
      throw InputError(path + ": this has lines that are marked as the solution");
  }
}

Part part_for(const Evaluator& evaluator, const Exercise& exercise) {
  const Recordings& recordings = evaluator.recordings();
  const auto checks = recordings.rules(exercise);
  if (std::all_of(checks.begin(), checks.end(), [](auto& check) { return check.hidden; })) {
    throw InputError("exercises/" + exercise.name +
                     ": every test is hidden, so a student would have nothing to check");
  }
  // A handout has no reference that could excuse such a check.
  if (const std::string trouble = reference_trouble(evaluator, exercise); !trouble.empty()) {
    throw InputError("reference/" + exercise.name +
                     ": with the seed that students use, the reference loses points at " + trouble);
  }
  if (const std::string trouble = stub_trouble(evaluator, exercise); !trouble.empty()) {
    throw InputError("exercises/" + exercise.name + "/" + exercise.student_files[0] +
                     ": the stub has been filled in: " + trouble);
  }
  Part part;
  add_folder(part.files, exercise.root, exercise.folder());
  if (exercise.is_class) require_no_marked_line(exercise, part.files);
  for (const auto& [path, content] : exercise.course_files()) {
    const fs::path copy = fs::path(Exercise::copy_in_handout) / "exercises" / exercise.name / path;
    part.files[copy.lexically_normal().generic_string()] = content;
  }
  for (const fs::path top : {"", Exercise::copy_in_handout})
    part.files[top / "exercises" / exercise.name / "exercise.toml"] =
        exercise.settings_for_students();
  for (const auto& [file, text] : exercise.working_copy())
    part.files[path_of_stub_copy(exercise, file)] = text;
  part.files.emplace("exercises/" + exercise.name + "/" + Exercise::own_tests,
                     own_tests_of(exercise));
  for (const auto& check : checks) part.hidden_points += check.hidden ? check.points : 0;
  if (exercise.has_checks) {
    part.files["exercises/" + exercise.name + "/checks/samples.json"] =
        visible_samples(recordings.samples_of_checks(exercise), checks);
  }
  if (exercise.is_class) {
    part.files["exercises/" + exercise.name + "/checks/cases.json"] =
        read_file(recordings.cases(exercise));
  }
  if (exercise.suite) {
    TestList tests = recordings.tests(exercise);
    std::erase_if(tests, [](const ListedTest& test) { return test.hidden(); });
    part.files[exercise.test_list_path()] = test_list_json(tests);
    part.files[exercise.test_samples_path()] =
        visible_samples(recordings.samples_of_suite(exercise), checks);
  }
  return part;
}

/// The lines by which a copy of this text is recognized. Blanks are removed, so that new
/// indentation hides nothing. Short lines are left out, since any file may have them.
std::set<std::string> distinctive_lines(const std::string& text) {
  std::set<std::string> lines;
  for (auto line : lines_of(text)) {
    std::erase_if(line,
                  [](char letter) { return letter == ' ' || letter == '\t' || letter == '\0'; });
    if (line.size() >= 12 && !line.starts_with('#')) lines.insert(line);
  }
  return lines;
}

void require_plain_file(const std::string& name, const std::string& content) {
  const std::set<fs::path> pictures{".png", ".jpg", ".jpeg", ".gif", ".pdf"};
  const auto folders = split(name, '/');
  if (name.starts_with(Exercise::copy_in_handout)) return;
  if (is_built_program(content))
    throw InputError(
        name +
        ": a handout takes no binary file that was built from code, since it could be a solution");
  const bool is_test_data =
      folders.size() > 3 && folders[0] == "exercises" && folders[2] == "tests";
  if (content.find('\0') == std::string::npos || is_test_data ||
      pictures.contains(fs::path(name).extension()))
    return;
  throw InputError(name +
                   ": a handout takes no binary file but pictures and test data, since it could "
                   "hold a solution");
}

/// The lines of a file under reference/ that its exercise's stub and interface do not give away.
std::set<std::string> secret_lines(const Exercise& exercise, const fs::path& secret) {
  auto lines = distinctive_lines(read_file(secret));
  std::vector<Files> open{exercise.working_copy(), exercise.interface()};
  // Hidden tests often repeat the visible ones' helpers, data and first cases.
  if (is_within(secret, exercise.reference_folder() / "tests")) {
    open.push_back(exercise.visible_tests());
    if (is_translation_unit(secret) && contains(read_file(secret), "TEST"))
      std::erase_if(open.back(), [&](auto& file) { return file.second == read_file(secret); });
  }
  for (const auto& known : open) {
    for (const auto& file : known) {
      for (const auto& line : distinctive_lines(file.second)) lines.erase(line);
    }
  }
  return lines;
}

}  // namespace

void require_place_for_handout(const Course& course, const fs::path& folder) {
  const fs::path place = fs::weakly_canonical(fs::absolute(folder));
  if (folder.empty() || (fs::exists(place) && !fs::is_directory(place)))
    throw InputError(folder.string() + ": this is not a folder");
  if (fs::exists(place / "reference") || is_within(course.root, place)) {
    throw InputError(folder.string() + ": this folder holds references, so it cannot be a handout");
  }
  for (const auto* own : {"exercises", "reference", "harness", "common"}) {
    if (is_within(place, course.root / own))
      throw InputError(folder.string() + ": this lies inside the course's " + own + "/");
  }
}

Files handout_files(const Installation& installation, const Course& course,
                    const std::vector<Exercise>& exercises, const AssignmentFile& terms) {
  const Evaluator evaluator(installation);
  std::vector<Part> parts(exercises.size());
  Progress progress("Recording the references", parts.size());
  in_parallel(parts.size(), available_cores(), [&](std::size_t index) {
    parts[index] = part_for(evaluator, exercises[index]);
    progress.advance();
  });

  Files files = student_project(installation, course);
  HandoutFile handout{terms.hand_in, terms.due ? written_out(*terms.due) : ""};
  double hidden_points = 0;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    files.merge(parts[index].files);
    handout.hidden_points[exercises[index].name] = parts[index].hidden_points;
    hidden_points += parts[index].hidden_points;
  }
  files[HandoutFile::path()] = handout.text();
  files.merge(from_template(installation.home, "handout",
                            {{"@FIRST@", exercises[0].name}, {"@TITLE@", course.title}}));
  say("Points decided only at grading: " + points(hidden_points));
  return files;
}

void require_no_secret(const Course& course, const Files& handout) {
  std::map<std::string, std::set<std::string>> handed_out;
  for (const auto& [name, content] : handout) {
    require_plain_file(name, content);
    handed_out[name] = distinctive_lines(content);
  }
  for (const auto& exercise : course.exercises) {
    for (const auto& secret : files_below(exercise.reference_folder())) {
      const auto lines = secret_lines(exercise, secret);
      for (const auto& file : handed_out) {
        const std::size_t shared = std::count_if(
            lines.begin(), lines.end(), [&](auto& line) { return file.second.contains(line); });
        if (shared == 0 || 4 * shared < 3 * lines.size()) continue;
        throw InputError(file.first + ": this gives away " +
                         secret.lexically_relative(course.root).generic_string());
      }
    }
  }
}

std::vector<std::string> write_handout(Files files, const std::vector<Exercise>& exercises,
                                       const fs::path& folder) {
  OutputFolder output(folder);
  // An exercise of an earlier sheet in this folder keeps the course's files that it had.
  const fs::path earlier_copy = folder / "harness/given";
  for (const auto& [name, content] : read_files_below(earlier_copy)) {
    const auto is_renewed = [&name = name](const Exercise& exercise) {
      return name.starts_with("exercises/" + exercise.name + "/");
    };
    if (std::none_of(exercises.begin(), exercises.end(), is_renewed))
      files.emplace(std::string(Exercise::copy_in_handout) + "/" + name, content);
  }
  // Earlier handouts had harness/ and cmake/ at the top.
  for (const auto* prefix :
       {"harness/", "cmake/", "LICENSE", "common/", "checker/harness/", "checker/cmake/"})
    output.remove_outdated(prefix, files);
  for (const auto& exercise : exercises) {
    const std::string prefix = "exercises/" + exercise.name + "/";
    output.remove_outdated(prefix, files);
    output.remove_outdated(std::string(Exercise::copy_in_handout) + "/" + prefix, files);
    for (const auto& name : exercise.student_files + Arguments{Exercise::own_tests}) {
      if (fs::exists(fs::symlink_status(folder / prefix / name))) files.erase(prefix + name);
    }
  }
  std::vector<std::string> notes;
  std::erase_if(files, [&](const auto& file) {
    if (!output.is_someones(file.first)) return false;
    if (fs::is_regular_file(folder / file.first) && read_file(folder / file.first) == file.second)
      return false;
    notes.push_back(file.first +
                    " was edited there and stays as it is. Delete it to get the course's version.");
    return true;
  });
  output.write(files);
  if (files.contains("assay")) {
    fs::permissions(folder / "assay",
                    fs::perms::owner_exec | fs::perms::group_exec | fs::perms::others_exec,
                    fs::perm_options::add);
  }
  return notes;
}

}  // namespace assay
