#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "api/assay/check_kind.hpp"

namespace assay {

enum class Status {
  passed,
  failed,
  crashed,
  timeout,
  limit,
  not_implemented,
  build_failed,
  missing,
  skipped,
  grader_error
};

inline bool was_not_tried(Status status) {
  return status == Status::missing || status == Status::not_implemented ||
         status == Status::skipped;
}

/// The check ran, and showed the solution to be wrong.
inline bool shows_fault(Status status) {
  return status == Status::failed || status == Status::crashed || status == Status::timeout ||
         status == Status::limit;
}

std::string_view name_of(Status status);
std::optional<Status> status_named(std::string_view name);

std::string name_of(CheckKind kind);
CheckKind kind_named(std::string_view name);  ///< `none` for an unknown name

/// One counted cost or rate beside what it was held against.
struct Measurement {
  std::string label{};  ///< "misses at load 0.9"
  std::string unit{};   ///< "probes"; a check's measurements of one unit share a plot
  double value = 0;
  std::optional<double> error{};  ///< the standard error of `value`
  std::optional<double> reference{};
  std::optional<double> reference_error{};
  std::optional<double> theory{};
  std::optional<double> lowest{};  ///< the least value that passes
  std::optional<double> highest{};
  bool passed = true;
};

/// All text in a result is valid UTF-8, but it quotes the submission: escape it for each format.
struct CheckResult {
  std::string name{};
  CheckKind kind = CheckKind::none;
  bool hidden = false;
  Status status = Status::grader_error;
  double max_score = 0;
  std::string message{};  ///< several lines for a fixed-width font; empty after a pass
  std::string hint{};     ///< empty unless the check ran and failed
  std::string again{};    ///< the command that repeats the failure
  std::string file{};     ///< the student's file, such as "bounded_queue.cpp", where known
  int line = 0;           ///< 0 if unknown
  std::vector<Measurement> measurements{};
  double cap = 1;  ///< less if it found the wrong method: the share that the exercise keeps at most
  std::string same_as{};   ///< the earlier check that showed the same fault, if one did
  bool excused = false;    ///< it counts as passed, since the reference fails it on this seed
  bool leaks = false;      ///< a suite's test that leaks, whether or not it is the one that pays
  bool by_chance = false;  ///< another seed might give another verdict; it is not stored

  double score() const { return status == Status::passed ? max_score : 0; }

  bool found_fault() const { return shows_fault(status); }

  /// The indented lines below the heading "Smallest failing case" or "Failing case" in the message.
  std::vector<std::string> printed_case() const;

  /// The message, the hint and the command, as one text.
  std::string feedback() const;
};

struct ExerciseResult {
  std::string name{};
  std::string title{};
  std::vector<CheckResult> checks{};
  double undecided = 0;  ///< points of the hidden checks that a handout lacks
  /// For each of the student's files, its path as submitted.
  std::vector<std::pair<std::string, std::string>> sources{};
  std::string fingerprint{};  ///< changes with the solution, the exercise, the harness or the seed
  std::vector<std::string> notes{};     ///< on the student's files
  std::vector<std::string> warnings{};  ///< the compiler's, on the student's lines
  std::vector<std::string> doubts{};    ///< why a person should look at this result
  std::optional<double> weight{};  ///< what it counts for in an assignment, if not its own points

  /// The checks' sum, or their lowest cap.
  double score() const;
  double max_score() const;

  /// Turns its points into the assignment's.
  double scale() const;

  /// One line on the cap that holds, and why; empty if there is none.
  std::string cap_notice() const;

  /// The notes and the warnings, which come before the checks since they may be the cause.
  std::vector<std::string> remarks() const;

  bool all_passed() const;
  bool has(Status status) const;

  /// No check got further than a missing file or an unwritten function.
  bool was_not_attempted() const;

  /// All checks have one cause and one message, such as a compile error.
  bool none_ran() const;
};

/// From the instructor, in the assignment's scale.
struct Adjustment {
  std::string exercise{};  ///< empty for the whole assignment
  double points = 0;
  std::string comment{};
};

struct Results {
  std::optional<std::uint64_t> seed = 0;  ///< none where it is withheld
  std::string submission{};               ///< a name to show: the student's, or the file's
  std::string isolation{};                ///< namespaces, restricted or none
  bool sanitizers = true;
  std::vector<std::string> notes{};
  bool needs_attention = false;  ///< files could not be read or told apart; the notes say which
  std::vector<ExerciseResult> exercises{};
  int days_late = 0;
  double percent_per_day = 0;
  std::vector<Adjustment> adjustments{};
  std::optional<int> last_day{};  ///< work that is more days late earns nothing
  bool seed_is_secret = false;    ///< from students; it is not stored

  bool is_past_last_day() const { return last_day && days_late > *last_day; }
  double automatic_score() const;
  double penalty() const;
  double adjustment() const;

  /// The automatic score less the penalty, plus the adjustment; never below 0.
  double score() const;
  double max_score() const;

  /// A line for each of those three and each comment; none if the score is only automatic.
  std::vector<std::string> breakdown() const;

  /// If so, the score is no grade, and must not be passed on as one.
  bool has_grader_error() const;
};

}  // namespace assay
