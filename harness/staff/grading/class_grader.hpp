#pragma once

#include <optional>
#include <vector>

#include "staff/grading/class_files.hpp"
#include "staff/grading/grader.hpp"

namespace assay {

/// A class being graded into a folder. All its state is in each student's results.json, so a run
/// can be killed, repeated or shared between machines.
class ClassGrader {
 public:
  ClassGrader(const Grader& grader, std::vector<Student> students, fs::path out)
      : grader_(grader), students_(std::move(students)), out_(std::move(out)) {}

  std::size_t size() const { return students_.size(); }

  /// Grades what is new or changed for the students `first`, `first + stride`, and so on.
  /// Returns for how many there was something to do.
  std::size_t grade(unsigned jobs, std::size_t first = 0, std::size_t stride = 1) const;

  bool is_graded(std::size_t student) const;

  /// Makes each student's results final, writes their report, and gathers the class's files.
  ClassFiles merge(const std::vector<StudentRecord>& records, unsigned jobs) const;

 private:
  class StudentWork;

  fs::path folder_of(const Student& student) const { return out_ / "students" / student.folder; }
  Submission as_sent(const Student& student) const;
  Submission submission_of(const Student& student) const;
  Results earlier_results(const Student& student) const;
  FinalWork finish(const Student& student, const StudentRecord& record) const;

  const Grader& grader_;
  std::vector<Student> students_;
  fs::path out_;
};

}  // namespace assay
