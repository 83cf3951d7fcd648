#pragma once

#include "judge/class_plans.hpp"
#include "judge/runner_process.hpp"

namespace assay::judge {

inline constexpr auto check_on_large = "large structures";
inline constexpr auto check_on_mixed = "calls in any order";

/// The lines of each method's check, in the order of the list.
std::vector<ClassLines> lines_by_check(const ClassList& list);

/// Asks a class's reference for the answers to planned calls.
class ClassReference {
 public:
  ClassReference(const ClassList& list, RunnerProcess& runner) : list_(list), runner_(runner) {}

  /// Without the calls that are outside the contract: those that a precondition rules out, and
  /// those on which the reference crashes or gives memory that was never written.
  ClassCase answered(ClassCase planned);

  /// The lines on which it has crashed, and how often.
  const std::map<std::size_t, int>& crashes() const { return crashes_; }

 private:
  Observation perform(const ClassCase& planned);

  const ClassList& list_;
  RunnerProcess& runner_;
  std::map<std::size_t, int> crashes_;
};

/// Writes the visible checks' cases to the job's file, and beside it what an author should know.
/// Throws InputError for a line that the reference cannot answer, or not twice alike.
void record_class(const ClassList& list, const Job& job, RunnerProcess& reference);

}  // namespace assay::judge
