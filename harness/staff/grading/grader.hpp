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

  /// What the exercise counts for, if not its own points.
  std::optional<double> weight_of(const std::string& exercise) const {
    return terms.weights.contains(exercise) ? std::optional(terms.weights.at(exercise))
                                            : std::nullopt;
  }
};

/// What a student sent for one exercise.
struct Answer {
  Solution solution;
  std::string folder;                 ///< in the submission, the one that stands for the exercise's
  std::vector<std::string> problems;  ///< why its files could not be taken
  std::string fingerprint;
};

/// A submission, sorted into an answer for each exercise of the assignment.
struct Answers {
  Submission submission;
  std::vector<Answer> each;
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
  Submission read(const std::vector<fs::path>& parts) const;

  /// A submission of which nothing could be read.
  Submission unreadable(const std::string& why) const;

  Answers gather(Submission submission) const;

  /// One exercise, by its place in the assignment. It takes the result over from `earlier` if
  /// nothing that it depends on has changed.
  ExerciseResult grade(std::size_t exercise, const Answers& answers,
                       const Results& earlier = {}) const;

  /// The whole submission's results, from one result for each exercise of the assignment.
  Results conclude(const std::string& name, const Answers& answers,
                   std::vector<ExerciseResult> graded) const;

  /// The files that counted in these results, by exercise.
  std::map<std::string, Files> sources_of(const Answers& answers, const Results& results) const;

  /// Whether `grade` would take over all of `earlier`.
  static bool is_current(const Results& earlier, const Answers& answers);

 private:
  Assignment assignment_;
  fs::path confine_program_;
  Evaluator evaluator_;
  std::vector<std::string> circumstances_;  ///< for each exercise, a digest of all but the answer
  std::vector<Wanted> wanted_;
  std::optional<Sandbox> sandbox_;
};

}  // namespace assay
