#pragma once

#include "staff/grading/copies.hpp"
#include "staff/grading/grader.hpp"
#include "staff/grading/student_record.hpp"
#include "staff/report/class_page.hpp"

namespace assay {

struct FinalWork {
  std::optional<Results> results{};  ///< absent for a student who is not graded yet
  std::map<std::string, Files> sources{};
  std::string feedback{};  ///< the report as the student may see it
};

/// The report in the form that suits the name under which the platform returns it.
std::string feedback_for(const Student& student, const Results& results,
                         const std::map<std::string, Files>& sources);

/// Gathers the students' final results into the files that are about the whole class.
class ClassFiles {
 public:
  explicit ClassFiles(const Assignment& assignment);

  void add(const StudentRecord& record, FinalWork work);
  void add_without_work(const StudentRecord& record);

  /// Those that the gradebook is to get, or to be told of.
  const std::vector<Grade>& grades() const { return grades_; }

  /// Writes them, and says who needs attention and whose score has changed.
  void write(const fs::path& out) const;

  /// This comes last, since the grades stand whatever becomes of it.
  void write_copies(const fs::path& out, unsigned jobs) const;

 private:
  void add_row(const StudentRecord& record, const std::optional<Results>& results);
  void say_changes(const fs::path& earlier_grades) const;

  const Assignment& assignment_;
  std::vector<std::vector<std::string>> rows_;  ///< of grades.csv, with its header
  std::vector<Grade> grades_;
  std::map<std::string, int> excused_checks_;  ///< the number of students, for each
  std::vector<std::string> doubts_;
  ClassPage page_;
  Files feedback_;
  Copies copies_;
};

}  // namespace assay
