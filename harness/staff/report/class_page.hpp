#pragma once

#include <map>
#include <string>
#include <vector>

#include "results/results.hpp"
#include "staff/report/html.hpp"
#include "staff/report/shared_cases.hpp"

namespace assay {

/// A class's overview as self-contained HTML. It keeps one table row per student and a few counts
/// per check, and the order in which students are added does not matter. Not thread-safe.
class ClassPage {
 public:
  /// `link` is the relative URL of the student's page.
  void add(const Results& results, const std::string& link);

  /// Someone who is left out of the figures, such as for sending nothing.
  void add_without_grade(const std::string& name, const std::string& reason);

  std::string html(const std::string& title = "") const;

 private:
  struct Student {
    std::string name;
    std::string link;
    double score = 0;
    double max_score = 0;
    int attempted = 0;
    int failed = 0;
    double automatic = 0;
    double penalty = 0;
    double adjustment = 0;
    std::string notes{};
  };

  struct CheckCounts {
    int ran = 0;
    int failed = 0;
  };

  /// Of the students who attempted the exercise.
  struct ExerciseCounts {
    std::string name;
    double max_score = 0;
    int attempted = 0;
    int unbuilt = 0;
    int solved = 0;
    std::map<std::string, CheckCounts> checks{};
  };

  void count(const ExerciseResult& exercise, Student& student);
  report::Views statistics() const;
  report::Views most_failed() const;
  report::Views exercise_rows() const;
  static report::Views student_rows(std::vector<Student> students);

  std::vector<Student> graded_;
  std::vector<Student> ungraded_;
  std::vector<Student> doubtful_;
  std::vector<Student> others_;
  report::SharedCases cases_;
  std::vector<ExerciseCounts> exercises_;  ///< in the course's order
};

}  // namespace assay
