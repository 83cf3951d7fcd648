#pragma once

#include "evaluate/judge_call.hpp"

namespace assay {

/// What is known of an exercise before any student's code runs: its checks, and what the reference
/// did in them. It comes from the cache, or in a handout from files. Safe for many threads. All of
/// it throws InputError for a broken exercise.
class Recordings {
 public:
  Recordings(const Builder& builder, fs::path judge);

  /// Changes with all that decides a result, except the solution, the seed and this program.
  Digest digest(const Exercise& exercise) const;

  /// Of checks/ and the suite, the visible ones first.
  std::vector<CheckRule> rules(const Exercise& exercise) const;

  /// With those that do not count.
  TestList tests(const Exercise& exercise) const;

  /// Of a class: the source of its trials, which is empty for other exercises, and its cases.
  std::string trials(const Exercise& exercise) const;
  fs::path cases(const Exercise& exercise) const;

  fs::path samples_of_checks(const Exercise& exercise) const;
  fs::path samples_of_suite(const Exercise& exercise) const;

 private:
  JudgeReply list_of_checks(const Exercise& exercise) const;
  std::vector<CheckRule> rules_of_checks(const Exercise& exercise) const;
  void record_work(const Exercise& exercise, JudgeCall& call) const;
  fs::path suite_recording(const Exercise& exercise) const;
  void record_suite(const Exercise& exercise, const fs::path& into) const;

  const Builder& builder_;
  fs::path judge_;
  Digest judge_digest_;
};

/// The names of the checks that did not pass, and the first one's message. Empty if all did.
std::string account_of_failures(const std::vector<Outcome>& outcomes);

}  // namespace assay
