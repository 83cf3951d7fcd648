#pragma once

#include "process/process.hpp"
#include "results/results.hpp"

namespace assay {

/// What a test prints, and its exit status.
struct TestAnswer {
  int status = 0;
  std::string text{};
};

inline constexpr int exit_skipped = 77;

/// What one run of CTest has found out about one exercise.
///
/// A check's mark can depend on the others, and each CTest test is a process of its own. So the
/// first runs all checks and leaves an answer for each, which a small script gives to the rest.
class CTestRun {
 public:
  /// With an empty path it keeps nothing.
  explicit CTestRun(fs::path folder) : folder_(std::move(folder)) {}

  bool has_summary() const { return !folder_.empty(); }

  void keep(const std::string& check, const TestAnswer& answer) const;
  void keep(const ExerciseResult& result) const;

  /// A remark on the student's own tests, which the summary gives once.
  void keep_remark(const std::string& text) const;

  /// `checker` runs `ctest-run`. The script takes "summary", or the words of `words_for` and then
  /// those for `ctest-run`. Runs are told apart by CTest's process id, below `runs`.
  static std::string script(const fs::path& runs, const Arguments& checker);
  static Arguments words_for(std::size_t exercise, const std::string& check);

  /// The score and first failure of each exercise that this run has checked. Empty if none.
  static std::string summary_of_all(const fs::path& run);

 private:
  fs::path folder_;
};

}  // namespace assay
