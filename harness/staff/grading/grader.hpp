#pragma once

#include <optional>

#include "course/assignment_file.hpp"
#include "evaluate/evaluator.hpp"
#include "staff/intake/submission.hpp"
#include "staff/sandbox/sandbox.hpp"

namespace assay {

/// What everyone in one run is graded on.
struct Assignment {
  Course course;
  std::vector<Exercise> exercises;
  std::uint64_t seed;
  Isolation strongest;  ///< none stands for --trusted
  bool may_lack_sanitizers;
  AssignmentFile terms{};
};

/// From a submission's files to its results. Safe for many threads.
class Grader {
 public:
  /// Throws GraderFault where sanitizers cannot run, unless the assignment accepts that.
  Grader(const Installation& installation, Assignment assignment);

  const Assignment& assignment() const { return assignment_; }

  /// Must come before `grade`. `secrets` are kept from submissions, besides the course's own.
  /// Throws GraderFault if this machine cannot isolate them.
  void isolate(std::vector<fs::path> secrets);

  /// Compiles the checks that are not in the cache, and shows how far that is.
  void prepare(unsigned jobs) const;

  /// Throws InputError if the parts are unreadable.
  Submission take(const std::vector<fs::path>& parts) const;

  /// A submission of which nothing could be taken.
  Submission unreadable(const std::string& why) const;

  /// Takes the result over from `earlier` if nothing that it depends on has changed.
  ExerciseResult grade(const Exercise& exercise, const Submission& submission,
                       const Results& earlier = {}) const;

  /// The whole submission's results, from one result for each exercise of the assignment.
  Results conclude(const std::string& name, const Submission& submission,
                   std::vector<ExerciseResult> graded) const;

  /// The files that count, by exercise.
  std::map<std::string, Files> sources_of(const Submission& submission) const;

  /// Whether `grade` would take over all of `earlier`, and has nothing else to say.
  bool is_current(const Results& earlier, const Submission& submission) const;

 private:
  std::string fingerprint(const Exercise& exercise, const Submission& submission,
                          const Solution& solution) const;

  Assignment assignment_;
  fs::path confine_program_;
  Evaluator evaluator_;
  std::vector<Wanted> wanted_;
  std::optional<Sandbox> sandbox_;
};

}  // namespace assay
