// import_class: which files of a solved assignment make up the exercise, and whose they are.

#include <fmt/format.h>

#include <algorithm>

#include "compile/builder.hpp"
#include "compile/layout.hpp"
#include "course/solution.hpp"
#include "course/source_code.hpp"
#include "course/stub.hpp"
#include "course/test_libraries.hpp"
#include "staff/authoring/assignment_folder.hpp"
#include "staff/authoring/class_draft.hpp"
#include "staff/authoring/import.hpp"
#include "staff/authoring/imported_settings.hpp"
#include "staff/authoring/solution_markers.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

bool have_one_stem(const fs::path& first, const fs::path& second) {
  return lowercase(first.stem().string()) == lowercase(second.stem().string());
}

class ClassImporter {
 public:
  explicit ClassImporter(const ExistingAssignment& assignment) : assignment_(assignment) {
    Files solved;
    if (!assignment.solution_folder.empty())
      solved = read_assignment_folder(assignment.solution_folder, {}).files;
    if (assignment.folder.empty()) {
      starter_ = solved;
    } else {
      const AssignmentFolder folder = read_assignment_folder(assignment.folder, {});
      starter_ = folder.files;
      if (assignment.solution_folder.empty()) solved = folder.solution;
    }
    for (const auto& [path, bytes] : starter_) {
      if (is_cpp(path)) reference_[path] = source_text(bytes);
    }
    for (const auto& [path, bytes] : solved) {
      if (is_cpp(path)) reference_[place_in_starter(path)] = source_text(bytes);
    }
    const auto is_test = [](const auto& file) {
      return includes_any(file.second, {"gtest/", "gmock/", "catch", "doctest", "boost/test"});
    };
    std::erase_if(reference_, is_test);
  }

  ImportedExercise as_exercise(const Installation& installation, const std::string& name,
                               std::int64_t order) {
    const Builder builder(installation, Flavor::plain);
    const Arguments headers = include_flags(builder.headers());
    const ClassMembers found = read_class(assignment_.class_type, reference_, headers);
    keep_files_for(found.header);
    const Paths students = student_files(found.header);

    const std::string folder = "exercises/" + name + "/";
    const std::string task = starter_.contains("README.md")
                                 ? starter_.at("README.md")
                                 : "# " + name + "\n\nThe task goes here.\n";
    Files files{{folder + "exercise.toml", ImportedSettings().file_for(name, order, students)},
                {folder + "README.md", task}};
    Files prose{{"README.md", task}};
    for (const auto& [path, text] : reference_) {
      files[folder + path] = prose[path] = students.contains(path) ? stub_for(path) : text;
      if (students.contains(path)) files["reference/" + name + "/" + path] = text;
    }
    const ClassDraft draft = draft_checks(assignment_.class_type, found, reference_, prose,
                                          builder.toolchain().for_cutting() + headers);
    files[folder + "checks/checks.cpp"] = draft.checks;
    return {files, account(students, draft)};
  }

 private:
  /// A solution may be a few files without their folders.
  std::string place_in_starter(const std::string& path) const {
    const auto namesake = std::find_if(starter_.begin(), starter_.end(), [&](const auto& file) {
      return file_name_of(file.first) == file_name_of(path);
    });
    return starter_.contains(path) || namesake == starter_.end() ? path : namesake->first;
  }

  bool is_solved(const std::string& path) const {
    return !starter_.contains(path) || has_solution_markers(reference_.at(path)) ||
           !is_same_text(starter_.at(path), reference_.at(path));
  }

  /// The header, all that it includes, and the sources that belong to those.
  void keep_files_for(const std::string& header) {
    Files kept{{header, reference_.at(header)}};
    for (std::size_t before = 0; before < kept.size();) {
      before = kept.size();
      for (const auto& [path, text] : reference_) {
        const Files included = included_by(path, reference_);
        const auto belongs_to = [&, &path = path](const auto& file) {
          return have_one_stem(file.first, path) ||
                 (file.first == header && included.contains(header) && is_solved(path));
        };
        const bool is_program = defines_main(text) && !have_one_stem(path, header);
        if (!kept.contains(path) && (!may_be_unit(path) || is_program ||
                                     std::none_of(kept.begin(), kept.end(), belongs_to)))
          continue;
        kept[path] = text;
        kept.insert(included.begin(), included.end());
      }
    }
    reference_ = kept;
  }

  Paths student_files(const std::string& header) const {
    Paths students(assignment_.student_files.begin(), assignment_.student_files.end());
    for (const auto& path : students) {
      if (!reference_.contains(path)) throw InputError(path + ": this is no file of the class");
    }
    for (const auto& file : reference_) {
      if (is_solved(file.first)) students.insert(file.first);
    }
    if (students.empty()) {
      throw InputError(
          header +
          ": cannot tell what a student writes. Give a starter with --from and a solution that "
          "differs with --solution, or mark the solution with // BEGIN SOLUTION and // END "
          "SOLUTION.");
    }
    // Students add private members to the header of their class.
    if (assignment_.student_files.empty()) students.insert(header);
    return students;
  }

  /// With markers, the starter's own file is kept only if it fits them.
  std::string stub_for(const std::string& path) {
    const std::string& solved = reference_.at(path);
    const std::string given = starter_.contains(path) ? starter_.at(path) : "// TODO\n";
    if (!has_solution_markers(solved) || drift_between(solved, source_text(given), path).empty())
      return given;
    from_markers_.push_back(path);
    return stub_from_markers(solved, path);
  }

  std::vector<std::string> account(const Paths& students, const ClassDraft& draft) const {
    std::vector<std::string> given;
    std::vector<std::string> unused;
    for (const auto& file : with(reference_, starter_)) {
      if (!students.contains(file.first) && file.first != "README.md")
        (reference_.contains(file.first) ? given : unused).push_back(file.first);
    }
    std::vector<std::string> lines;
    const auto add = [&](const char* role, const std::vector<std::string>& paths) {
      if (!paths.empty())
        lines.push_back(fmt::format("{:17} {}", role, joined(first_few(paths, 30), ", ")));
    };
    add("The student's:", {students.begin(), students.end()});
    add("Stub by markers:", from_markers_);
    add("Given:", given);
    add("Left out:", unused);
    lines.push_back("\n" + draft.checks);
    for (const auto& member : draft.left_out) lines.push_back("Not checked: " + member + ".");
    return lines;
  }

  const ExistingAssignment& assignment_;
  Files starter_;
  Files reference_;  ///< the starter's sources, with the solution's in their places
  std::vector<std::string> from_markers_;
};

}  // namespace

ImportedExercise import_class(const Installation& installation,
                              const ExistingAssignment& assignment, const std::string& name,
                              std::int64_t order) {
  return ClassImporter(assignment).as_exercise(installation, name, order);
}

}  // namespace assay
