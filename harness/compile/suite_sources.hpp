#pragma once

#include "course/exercise.hpp"
#include "process/process.hpp"

namespace assay {

/// The files of one half of a suite with one solution, and which of them are compiled. All paths
/// are from the course's root. The visible half holds nothing of the hidden one.
class SuiteSources {
 public:
  SuiteSources(const Exercise& exercise, const Files& solution, bool hidden);

  bool hidden() const { return hidden_; }
  const Files& course() const { return course_; }
  const Files& solution() const { return solution_; }

  /// The solution's files that another file may include.
  Files includable() const;

  /// The files to compile: of the solution and the given code, and of tests/. A file that another
  /// includes is left out, and so is a given file with a `main`.
  std::vector<std::string> code_units() const;
  std::vector<std::string> test_units() const;

  /// Leaves out each unit that another of them includes.
  std::vector<std::string> not_included(std::vector<std::string> units) const;

  bool has_main(const std::string& unit) const;
  bool plainly_includes_solution(const std::string& unit) const;

  /// Whether a test includes a header whose name starts like this.
  bool uses(std::string_view header) const;

  /// The standard and the definitions; then the folders to search.
  Arguments language_flags() const;
  Arguments search_flags() const;

  /// What a test finds in its working folder: the files beside it, and given ones that are no C++.
  Files data() const;

 private:
  std::vector<std::string> units_among(bool tests) const;
  bool is_test(const std::string& path) const;

  const Exercise& exercise_;
  bool hidden_;
  Files course_;
  Files solution_;
  Files all_;
};

}  // namespace assay
