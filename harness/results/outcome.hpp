#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "results/results.hpp"

// What the checks are, and what happened in them. `score` makes points of the two.
namespace assay {

/// A check as its author declared it.
struct CheckRule {
  std::string name{};
  CheckKind kind = CheckKind::none;
  bool hidden = false;
  bool in_suite = false;
  double points = 0;
  double cap = 1;
  std::vector<std::string> needs{};

  bool is_on_leaks() const { return kind == CheckKind::memory; }
};

inline double points_of(const std::vector<CheckRule>& rules) {
  double sum = 0;
  for (const CheckRule& rule : rules) sum += rule.points;
  return sum;
}

/// How a check ended, in words for the student.
struct Verdict {
  Status status = Status::grader_error;
  std::string message{};
  std::string file{};
  int line = 0;
  std::string hint{};
  std::string identity{};  ///< equal for two verdicts that show one fault
};

/// The steps that a check's cases took.
struct Work {
  std::int64_t in_all = 0;
  std::int64_t in_largest_case = 0;
};

struct Outcome {
  std::string check{};
  Verdict verdict{};              ///< on the answers and costs, whether or not it leaked
  std::optional<Verdict> leak{};  ///< or a crash when all was destroyed
  bool shows_wrong_method = false;
  bool excused = false;  ///< the reference fails it on this seed, so it was not run
  std::vector<Measurement> measurements{};
  std::string note{};          ///< on the exercise as a whole
  bool by_chance = false;      ///< another seed might give another verdict
  std::optional<Work> work{};  ///< empty if it also took much time outside the solution's steps
};

/// Null if there is none.
inline const Outcome* outcome_of(const std::string& check, const std::vector<Outcome>& outcomes) {
  const auto found = std::find_if(outcomes.begin(), outcomes.end(),
                                  [&](const Outcome& one) { return one.check == check; });
  return found == outcomes.end() ? nullptr : &*found;
}

/// What a judge answers to a job.
struct JudgeReply {
  std::vector<CheckRule> rules;
  std::vector<Outcome> outcomes;
  std::vector<std::vector<std::string>> test_names;  ///< of each program, when a suite is listed
  std::string trials;                                ///< their source, when a class is listed
};

}  // namespace assay
