#include "staff/grading/class_grader.hpp"

#include <atomic>
#include <memory>
#include <mutex>

#include "cli/progress.hpp"
#include "cli/terminal.hpp"
#include "results/results_file.hpp"
#include "staff/grading/mended.hpp"
#include "staff/output/output_folder.hpp"
#include "staff/report/student_page.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// The grade stands even if its report cannot be written.
void write_report(const fs::path& folder, const Results& results,
                  const std::map<std::string, Files>& sources) {
  try {
    const FileLock lock(folder / ".lock");
    const Files files{{"report.html", student_page(results, sources)},
                      {"results.json", results_json(results)}};
    for (const auto& note : OutputFolder(folder).write(files)) say(note);
  } catch (const std::exception& fault) {
    say(printable(results.submission + " has no report: " + fault.what()));
  }
}

}  // namespace

Submission ClassGrader::as_sent(const Student& student) const {
  if (!student.problem.empty()) return grader_.unreadable(student.problem);
  try {
    Submission submission = grader_.read(student.parts);
    if (student.typed_text && submission.unread.empty())
      submission.unread = "A text or a link was typed into the platform, and is not graded.";
    return submission;
  } catch (const InputError& error) {
    // The parts lie in a scratch folder, whose name would differ in every run.
    std::string cause = error.what();
    for (const auto& part : student.parts)
      cause = replaced(cause, part.parent_path().string() + "/", "");
    return grader_.unreadable(cause);
  }
}

Submission ClassGrader::submission_of(const Student& student) const {
  Submission submission = as_sent(student);
  try {
    if (!student.mended.empty()) mend(submission, grader_.read({student.mended}));
    return submission;
  } catch (const InputError& error) {
    return grader_.unreadable(error.what());
  }
}

Results ClassGrader::earlier_results(const Student& student) const {
  try {
    return read_results(folder_of(student) / "results.json");
  } catch (const InputError&) {
    return {};
  }
}

bool ClassGrader::is_graded(std::size_t student) const {
  return Grader::is_current(earlier_results(students_[student]),
                            grader_.gather(submission_of(students_[student])));
}

/// One student's work while it is graded. Threads share it, an exercise each.
class ClassGrader::StudentWork {
 public:
  StudentWork(const ClassGrader& class_grader, const Student& student)
      : grader_(class_grader.grader_),
        name_(student.name),
        lock_(class_grader.folder_of(student) / ".lock"),
        folder_(class_grader.folder_of(student)),
        answers_(grader_.gather(class_grader.submission_of(student))),
        earlier_(folder_.is_someones("results.json") ? Results()
                                                     : class_grader.earlier_results(student)),
        graded_(grader_.assignment().exercises.size()) {}

  void grade(std::size_t exercise) {
    graded_[exercise] = grader_.grade(exercise, answers_, earlier_);
  }

  /// Returns whether there was something to do.
  bool save_results() {
    if (Grader::is_current(earlier_, answers_)) return false;
    const Results results = grader_.conclude(name_, answers_, std::move(graded_));
    for (const auto& note : folder_.write({{"results.json", results_json(results)}})) say(note);
    return true;
  }

 private:
  const Grader& grader_;
  std::string name_;
  FileLock lock_;
  OutputFolder folder_;
  Answers answers_;
  Results earlier_;
  std::vector<ExerciseResult> graded_;
};

// Threads take an exercise at a time and not a student, or all but one would wait for the last
// slow submission.
std::size_t ClassGrader::grade(unsigned jobs, std::size_t first, std::size_t stride) const {
  struct SharedWork {
    std::mutex opening;
    std::unique_ptr<StudentWork> work;
    std::atomic<std::size_t> exercises_done = 0;
    std::atomic<bool> abandoned = false;
  };
  std::vector<SharedWork> students(first < size() ? (size() - first + stride - 1) / stride : 0);
  const std::size_t exercises = grader_.assignment().exercises.size();
  std::atomic<std::size_t> graded = 0;
  Progress progress("Grading", students.size());

  in_parallel(students.size() * exercises, jobs, [&](std::size_t task) {
    SharedWork& shared = students[task / exercises];
    const Student& student = students_[first + task / exercises * stride];
    const auto attempt = [&](const std::function<void()>& step) {
      try {
        if (!shared.abandoned) step();
      } catch (const std::exception& fault) {
        if (!shared.abandoned.exchange(true))
          say(printable(student.folder + " was not graded: " + fault.what()));
      }
    };
    attempt([&] {
      const std::lock_guard lock(shared.opening);
      if (!shared.work) shared.work = std::make_unique<StudentWork>(*this, student);
    });
    attempt([&] { shared.work->grade(task % exercises); });
    if (++shared.exercises_done < exercises) return;

    bool took_time = true;
    attempt([&] { took_time = shared.work->save_results(); });
    shared.work.reset();
    graded += took_time ? 1 : 0;
    progress.advance(took_time);
  });
  return graded;
}

FinalWork ClassGrader::finish(const Student& student, const StudentRecord& record) const {
  const Answers answers = grader_.gather(submission_of(student));
  Results stored = earlier_results(student);
  const auto is_of = [](const ExerciseResult& result, const Answer& answer) {
    return result.fingerprint == answer.fingerprint;
  };
  if (!std::equal(stored.exercises.begin(), stored.exercises.end(), answers.each.begin(),
                  answers.each.end(), is_of))
    return {std::nullopt, grader_.sources_of(answers, {}), ""};
  Results results = grader_.conclude(student.name, answers, std::move(stored.exercises));
  const auto sources = grader_.sources_of(answers, results);
  results.isolation = stored.isolation;
  record.apply_to(results);
  write_report(folder_of(student), results, sources);
  return {results, sources, feedback_for(student, results, sources)};
}

ClassFiles ClassGrader::merge(const std::vector<StudentRecord>& records, unsigned jobs) const {
  // A few at a time, so that a large class's results are never all in memory.
  constexpr std::size_t batch_size = 16;
  ClassFiles files(grader_.assignment());
  for (std::size_t first = 0; first < size(); first += batch_size) {
    std::vector<FinalWork> batch(std::min(batch_size, size() - first));
    in_parallel(batch.size(), jobs, [&](std::size_t index) {
      batch[index] = finish(students_[first + index], records[first + index]);
    });
    for (std::size_t index = 0; index < batch.size(); ++index)
      files.add(records[first + index], std::move(batch[index]));
  }
  for (std::size_t index = size(); index < records.size(); ++index)
    files.add_without_work(records[index]);
  return files;
}

}  // namespace assay
