#pragma once

#include "judge/class_plans.hpp"
#include "judge/failure.hpp"

namespace assay::judge {

/// Runs a class's recorded cases so that a fault costs the check of its own method. When a case
/// fails, experiments find the other methods that are faulty by themselves, and the check is tried
/// without them. Those methods always lose their own checks, so no fault goes unpaid.
class Blame {
 public:
  Blame(const ClassList& list, ClassRecording recording)
      : list_(list), recording_(std::move(recording)) {}

  const ClassRecording& recording() const { return recording_; }

  /// These are for the running check, and throw Failure.
  void require_check(const std::string& check);
  void require_plain_cases(const std::string& check) const;

  /// Whether the checks on the class as a whole can use it.
  bool is_reliable(const ClassLine& line);

  /// Whether a small object can be made and filled.
  bool has_plain_builder();

  /// Whether the other methods still show what the builder does.
  bool can_spare_faulty_methods();

 private:
  struct FailedCase {
    ClassCase which;
    Failure failure;
  };
  using Rule = std::function<bool(const ClassLine&)>;

  std::optional<FailedCase> first_failure(const ClassCases& cases) const;
  ClassCases those_that_pass(ClassCases cases) const;
  [[noreturn]] void report(const FailedCase& failed) const;

  ClassCases narrowed(const std::string& check, const Rule& keeps, bool only_plain) const;
  bool shows_effect(const ClassCases& cases, const std::string& check) const;
  bool answers_plainly(const ClassLine& query);
  bool works_alone(const std::string& check, const std::string& unasked = "");
  bool is_sole_witness(const std::string& query, const std::string& check);
  bool is_wrong_after_changes(const std::string& query);
  bool works(const ClassLine& line);
  bool builder_is_to_blame(const std::string& check);

  const ClassList& list_;
  const ClassRecording recording_;
  std::optional<bool> has_plain_builder_;
  std::map<std::size_t, bool> answers_plainly_;
  std::map<std::pair<std::string, std::string>, bool> works_alone_;
  std::map<std::string, bool> is_wrong_after_changes_;
};

}  // namespace assay::judge
