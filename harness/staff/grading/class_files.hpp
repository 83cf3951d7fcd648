#pragma once

#include "staff/grading/copies.hpp"
#include "staff/grading/grader.hpp"
#include "staff/grading/student_record.hpp"
#include "staff/report/class_page.hpp"

namespace assay {

struct FinalWork {
  std::optional<Results> results;  ///< absent for a student who is not graded yet
  std::map<std::string, Files> sources;
  std::string feedback;  ///< the report as the student may see it
};

/// Gathers the students' final results into the files that are about the whole class.
class ClassFiles {
 public:
  ClassFiles(const Assignment& assignment, std::string platform);

  void add(const Student& student, const StudentRecord& record, const FinalWork& work);

  const std::vector<Grade>& grades() const { return grades_; }

  /// Writes them, and says who needs attention and whose score has changed.
  void write(const fs::path& out) const;

 private:
  std::vector<std::string> row_for(const Student& student, const StudentRecord& record,
                                   const std::optional<Results>& results) const;
  void add_feedback(const Student& student, const StudentRecord& record, const std::string& page);
  void say_changes(const fs::path& earlier_grades) const;

  const Assignment& assignment_;
  std::string platform_;
  std::vector<std::vector<std::string>> rows_;  ///< of grades.csv, with its header
  std::vector<Grade> grades_;
  std::vector<std::string> folders_;
  std::map<std::string, int> excused_;  ///< the number of students, for each check
  std::vector<std::string> doubts_;
  ClassPage page_;
  Files feedback_;
  Copies copies_;
};

}  // namespace assay
