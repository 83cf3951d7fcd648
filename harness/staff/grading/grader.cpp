#include "staff/grading/grader.hpp"

#include <algorithm>

#include "cli/progress.hpp"
#include "course/stub.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// A submission's files are found by this, whatever folders they were sent in.
/// The folder of the submission that stands for the exercise's own, with a '/' at each end.
std::string folder_in(const Submission& submission, const Exercise& exercise) {
  for (const auto& declared : exercise.student_files) {
    if (!submission.files.contains(file_name_of(declared))) continue;
    const std::string sent = "/" + submission.files.at(file_name_of(declared)).path;
    return sent.substr(
        0, sent.ends_with("/" + declared) ? sent.size() - declared.size() : sent.rfind('/') + 1);
  }
  return "/";
}

Solution solution_in(const Submission& submission, const Exercise& exercise) {
  Files declared;
  for (const auto& path : exercise.student_files) {
    const std::string name = file_name_of(path);
    if (submission.files.contains(name)) declared[path] = submission.files.at(name).text;
  }
  const std::string folder = folder_in(submission, exercise);
  const bool is_in_handout = folder.ends_with("/exercises/" + exercise.name + "/");
  Files beside;
  for (const auto& [sent, text] : submission.others) {
    const std::string path = fs::path("/" + sent).lexically_relative(folder).generic_string();
    const bool is_elsewhere = is_in_handout
                                  ? path.starts_with("../") && !path.starts_with("../../common/")
                                  : contains("/" + path, "/exercises/");
    if (!is_elsewhere) beside[path] = text;
  }
  // If none of this exercise's files was sent, the notes would be about other exercises' files, so
  // they are dropped below.
  Solution solution = choose_files(exercise, declared, beside);
  if (declared.empty() && solution.doubt.empty()) solution.notes.clear();
  return solution;
}

std::vector<std::string> problems_with(const Submission& submission, const Exercise& exercise) {
  std::vector<std::string> problems;
  for (const auto& path : exercise.student_files) {
    const std::string name = file_name_of(path);
    if (submission.problems.contains(name)) problems.push_back(submission.problems.at(name));
  }
  return problems;
}

std::vector<std::string> doubts_about(const Submission& submission, const Exercise& exercise,
                                      const Solution& solution) {
  std::vector<std::string> doubts;
  if (!solution.doubt.empty()) doubts.push_back(exercise.name + ": " + solution.doubt);
  for (const auto& path : exercise.student_files) {
    const std::string name = file_name_of(path);
    for (auto [one, end] = submission.doubts.equal_range(name); one != end; ++one) {
      const Doubt& doubt = one->second;
      const bool is_used =
          std::any_of(solution.files.begin(), solution.files.end(), [&](auto& file) {
            return file.first != path && file_name_of(file.first) == file_name_of(doubt.path);
          });
      if (!is_used) doubts.push_back(doubt.message);
    }
    if (!solution.files.empty() && !solution.files.contains(path))
      doubts.push_back(name + " is missing, though other files of its exercise were sent.");
  }
  return doubts;
}

std::string path_as_sent(const Submission& submission, const Exercise& exercise,
                         const std::string& file) {
  const auto& declared = exercise.student_files;
  if (std::count(declared.begin(), declared.end(), file) > 0)
    return submission.files.at(file_name_of(file)).path;
  std::string beside = folder_in(submission, exercise).substr(1) + file;
  if (submission.others.contains(beside)) return beside;
  for (const auto& other : submission.others) {
    if (file_name_of(other.first) == file_name_of(file)) return other.first;
  }
  return file;
}

bool still_holds(const ExerciseResult& result, const Exercise& exercise,
                 const std::string& fingerprint) {
  return result.name == exercise.name && result.fingerprint == fingerprint &&
         !result.has(Status::grader_error);
}

void add_once(std::vector<std::string>& notes, const std::vector<std::string>& more) {
  for (const auto& note : more) {
    if (std::find(notes.begin(), notes.end(), note) == notes.end()) notes.push_back(note);
  }
}

}  // namespace

Grader::Grader(const Installation& installation, Assignment assignment)
    : assignment_(std::move(assignment)),
      confine_program_(installation.program.parent_path() / "assay-confine"),
      evaluator_(installation) {
  if (!evaluator_.sanitized() && !assignment_.may_lack_sanitizers) {
    throw GraderFault("no grade is given. " + joined(evaluator_.notes(), "\n") +
                      "\nFaulty code could earn more here than on another machine. Run `assay "
                      "doctor`, or accept that with --allow-no-sanitizers.");
  }
  TemporaryFolder::remove_abandoned();
  // All of the course's names, so that one exercise's file is not taken for another's.
  for (const auto& exercise : assignment_.course.exercises) {
    if (!exercise.problem.empty()) continue;
    Files stub = stub_of(exercise);
    for (const auto& path : exercise.student_files)
      wanted_.push_back({exercise.name, file_name_of(path), stub[path]});
  }
}

void Grader::isolate(std::vector<fs::path> secrets) {
  const fs::path& root = assignment_.course.root;
  secrets.insert(secrets.end(),
                 {root / "reference", root / ".git", evaluator_.cache().secret_folder()});
  sandbox_ = open_sandbox(confine_program_, secrets, assignment_.strongest);
}

void Grader::prepare(unsigned jobs) const {
  const auto& exercises = assignment_.exercises;
  Progress progress("Compiling checks", exercises.size());
  in_parallel(exercises.size(), jobs, [&](std::size_t index) {
    evaluator_.verdict_on_all(exercises[index], Status::missing, "");
    progress.advance();
  });
}

Submission Grader::take(const std::vector<fs::path>& parts) const {
  return read_submission(parts, wanted_);
}

Submission Grader::unreadable(const std::string& why) const {
  Submission submission;
  for (const auto& file : wanted_) submission.problems[file.name] = printable(why);
  return submission;
}

ExerciseResult Grader::grade(const Exercise& exercise, const Submission& submission,
                             const Results& earlier) const {
  const Solution solution = solution_in(submission, exercise);
  const std::string inputs = fingerprint(exercise, submission, solution);
  for (const auto& result : earlier.exercises) {
    if (still_holds(result, exercise, inputs)) return result;
  }
  const auto problems = problems_with(submission, exercise);
  ExerciseResult result =
      problems.empty()
          ? evaluator_.evaluate(exercise, solution,
                                {.seed = assignment_.seed, .confine = sandbox_.value().confine})
          : evaluator_.verdict_on_all(exercise, Status::missing, joined(problems, "\n"));
  result.fingerprint = inputs;
  return result;
}

Results Grader::conclude(const std::string& name, const Submission& submission,
                         std::vector<ExerciseResult> graded) const {
  const auto& exercises = assignment_.exercises;
  Results results{.seed = assignment_.seed,
                  .submission = printable(name),
                  .isolation = sandbox_ ? std::string(name_of(sandbox_->level)) : "",
                  .sanitizers = evaluator_.sanitized(),
                  .notes = evaluator_.notes(),
                  .exercises = std::move(graded)};
  add_once(results.notes, submission.notes);
  std::vector<std::string> doubts;
  std::size_t missing = 0;
  for (std::size_t index = 0; index < exercises.size(); ++index) {
    const Exercise& exercise = exercises[index];
    const Solution solution = solution_in(submission, exercise);
    add_once(doubts, problems_with(submission, exercise));
    add_once(doubts, doubts_about(submission, exercise, solution));
    missing += solution.files.empty() ? 1 : 0;

    ExerciseResult& result = results.exercises[index];
    result.sources.clear();
    for (const auto& file : solution.files)
      result.sources.emplace_back(file.first, path_as_sent(submission, exercise, file.first));
    const auto& weights = assignment_.terms.weights;
    result.weight =
        weights.contains(exercise.name) ? std::optional(weights.at(exercise.name)) : std::nullopt;
  }
  if (missing > 0 && !submission.unread.empty()) add_once(doubts, {submission.unread});
  if (missing == exercises.size() && doubts.empty())
    doubts.emplace_back("No file of these exercises was found.");
  add_once(results.notes, doubts);
  results.needs_attention = !doubts.empty();
  results.percent_per_day = assignment_.terms.percent_per_day;
  return results;
}

std::map<std::string, Files> Grader::sources_of(const Submission& submission) const {
  std::map<std::string, Files> sources;
  for (const auto& exercise : assignment_.exercises)
    sources[exercise.name] = solution_in(submission, exercise).files;
  return sources;
}

bool Grader::is_current(const Results& earlier, const Submission& submission) const {
  const auto& exercises = assignment_.exercises;
  return std::equal(exercises.begin(), exercises.end(), earlier.exercises.begin(),
                    earlier.exercises.end(), [&](auto& exercise, auto& result) {
                      const Solution solution = solution_in(submission, exercise);
                      return still_holds(result, exercise,
                                         fingerprint(exercise, submission, solution));
                    });
}

std::string Grader::fingerprint(const Exercise& exercise, const Submission& submission,
                                const Solution& solution) const {
  return Digest()
      .add(evaluator_.fingerprint(exercise, solution.files, assignment_.seed))
      .add(solution.notes)
      .add(problems_with(submission, exercise))
      .add(name_of(assignment_.strongest))
      .text();
}

}  // namespace assay
