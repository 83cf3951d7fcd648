#pragma once

#include <string>

#include "compile/diagnostics.hpp"
#include "course/exercise.hpp"

// A function that does not compile with a solution, or that the solution does not define, becomes
// a call of assay_not_built. So it costs only the tests that reach it.
namespace assay {

/// Cuts out of a test's files what does not compile, round by round. Lines keep their numbers.
class Cutter {
 public:
  /// `course` and `own` are what the compiler reads, and `solution` the latter as they were sent.
  Cutter(const Exercise& exercise, const Files& course, const Files& own, Files solution);

  /// Cuts out what has an error in this output. False if the first error lies in nothing that a
  /// test could do without.
  bool cut(const std::string& errors);

  const Files& files() const { return files_; }

  /// Where `files` has its edited copies of the libraries' headers, to be searched first.
  static constexpr auto library_folder = "library";
  bool has_edited_library() const { return has_edited_library_; }

  /// The message for the first thing that was cut out; empty if nothing was.
  const std::string& first_cut() const { return first_cut_; }

 private:
  class Round;

  const Exercise& exercise_;
  const Files& course_;
  const Files solution_;
  Files files_;
  int rounds_ = 0;
  bool has_edited_library_ = false;
  std::string first_cut_;
};

/// Source that defines these functions, given their mangled names. Empty if one is no function.
std::string definitions_for(const std::vector<std::string>& symbols, const Files& solution = {});

}  // namespace assay
