#pragma once

#include "evaluate/evaluator.hpp"

// What the proofs of `assay verify` share.
namespace assay {

/// What one proof showed, line by line.
struct Findings {
  std::vector<std::string> lines;
  bool sound = true;

  void add(bool holds, const std::string& line);
  void note(const std::string& line);
};

/// Also builds and records all that the solutions share, so that a broken exercise says so once.
std::vector<std::string> check_names(const Evaluator& evaluator, const Exercise& exercise);

/// These are null if there is none. A fault is the grader's, or a solution that does not compile.
const CheckResult* first_not_passed(const ExerciseResult& result);
const CheckResult* first_fault(const ExerciseResult& result);

/// Those of its checks that another seed might end otherwise.
std::vector<std::string> checks_with_chance(const ExerciseResult& result);

bool catches(const ExerciseResult& result, const std::string& name);

/// Its name, status and message.
std::string quoted(const CheckResult& check);

}  // namespace assay
