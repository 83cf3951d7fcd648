#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "course/suite_settings.hpp"
#include "job/limits.hpp"
#include "support/digest.hpp"
#include "support/files.hpp"

namespace assay {

struct Exercise {
  fs::path root;  ///< of its course
  std::string name;
  std::string title{};
  std::int64_t order = 0;
  double points = 0;
  std::vector<std::string> hints{};
  std::vector<std::string> student_files{};
  std::int64_t stubs = 0;  ///< calls of not_implemented in the untouched stub; 0 if not stated
  std::int64_t most_steps = usual_steps;
  std::int64_t most_heap_mib = usual_heap_mib;
  double time_factor = 1;                ///< for the timers of a case or a test
  bool has_checks = true;                ///< in checks/
  bool is_class = false;                 ///< they are an ASSAY_CLASS, and so have no trials.cpp
  std::optional<SuiteSettings> suite{};  ///< if it has tests/
  std::string problem{};  ///< why it cannot be used, with file, line and cause; else empty

  bool has_student_header() const;

  /// Whether it keeps the layout and the starter of an assignment that was not written for Assay.
  bool is_free_form() const { return suite || is_class; }

  /// Those of its suite, as the compiler's flags.
  std::vector<std::string> definitions() const;

  /// Throws InputError with `problem`, if there is one.
  void require_usable() const;

  fs::path folder() const { return root / "exercises" / name; }
  fs::path reference_folder() const { return root / "reference" / name; }
  bool has_reference() const { return fs::is_directory(reference_folder()); }

  /// The student's own tests, in the exercise's folder. They are never graded.
  static constexpr auto own_tests = "my_tests.cpp";

  /// Where the course's own files are read. A handout has a copy that students do not edit.
  static constexpr auto copy_in_handout = "checker/given";
  fs::path given_root() const;
  fs::path given_folder() const { return given_root() / "exercises" / name; }

  /// The files that the exercise declares, as they lie in `from`. Absent ones are left out.
  Files solution_in(const fs::path& from) const;
  Files working_copy() const { return solution_in(folder()); }
  Files reference() const { return solution_in(reference_folder()); }

  /// The course's own headers and sources, by path from the course's root. No student's file.
  Files interface() const;  ///< with the headers in the course's common/
  Files visible_checks() const;
  Files hidden_checks() const;

  /// The same in free form, with files of every kind. Given files may lie in subfolders.
  Files given_files() const;
  Files visible_tests() const;
  Files hidden_tests() const;

  /// What a handout has in place of the reference's run of a suite, from the course's root.
  std::string test_list_path() const { return "exercises/" + name + "/tests/assay-tests.json"; }
  std::string test_samples_path() const {
    return "exercises/" + name + "/tests/assay-samples.json";
  }

  /// All that a student is given to read and not to change, by path from the exercise's folder.
  Files course_files() const;

  /// exercise.toml without its [[test]] tables, which may name hidden tests and their hints. A
  /// handout's list of tests has what they say of the visible ones.
  std::string settings_for_students() const;
};

/// Lower-case letters, digits and underscores, starting with a letter.
bool is_exercise_name(const std::string& name);

bool is_header(const fs::path& file);

/// A .cpp file, by any of its usual endings.
bool is_translation_unit(const fs::path& file);

/// Either of them, or a file of templates' definitions.
bool is_cpp(const fs::path& file);

/// Never throws for a mistake in the exercise: that becomes its `problem`.
Exercise load_exercise(const fs::path& root, const std::string& name);

}  // namespace assay
