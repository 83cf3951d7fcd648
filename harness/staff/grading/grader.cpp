#include "staff/grading/grader.hpp"

#include <algorithm>

#include "cli/progress.hpp"
#include "course/stub.hpp"
#include "evaluate/fingerprint.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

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

Solution solution_in(const Submission& submission, const Exercise& exercise,
                     const std::string& folder) {
  Files declared;
  for (const auto& path : exercise.student_files) {
    const std::string name = file_name_of(path);
    if (submission.files.contains(name)) declared[path] = submission.files.at(name).text;
  }
  const bool is_in_handout = folder.ends_with("/exercises/" + exercise.name + "/");
  Files beside;
  std::set<std::string> answers_to_others;
  for (const auto& [sent, file] : submission.all) {
    const std::string path = fs::path("/" + sent).lexically_relative(folder).generic_string();
    const bool is_elsewhere = is_in_handout
                                  ? path.starts_with("../") && !path.starts_with("../../common/")
                                  : contains("/" + path, "/exercises/");
    if (is_elsewhere || file.answers == exercise.name) continue;
    beside[path] = file.text;
    // A student's helper may well have the name of another exercise's file.
    if (!file.answers.empty()) answers_to_others.insert(path);
  }
  Solution solution = gather(exercise, declared, beside, stub_of(exercise));
  for (const auto& file : solution.spare) {
    if (answers_to_others.contains(solution.origin_of(file.first)))
      solution.of_other_exercises.insert(file.first);
  }
  // If none of this exercise's files was sent, these would be about other exercises' files.
  if (declared.empty()) solution.notes.clear();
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
                                      const Answer& answer, const Results& results,
                                      const ExerciseResult& result) {
  std::vector<std::string> doubts;
  for (const auto& doubt : result.doubts) doubts.push_back(exercise.name + ": " + doubt);
  const auto was_used = [&](const std::string& path) {
    return std::any_of(results.exercises.begin(), results.exercises.end(), [&](auto& graded) {
      return std::any_of(graded.sources.begin(), graded.sources.end(),
                         [&](auto& source) { return source.second == path; });
    });
  };
  for (const auto& path : exercise.student_files) {
    const std::string name = file_name_of(path);
    for (auto [one, end] = submission.doubts.equal_range(name); one != end; ++one) {
      if (!was_used(one->second.path)) doubts.push_back(one->second.message);
    }
    if (!answer.solution.files.empty() && !answer.solution.files.contains(path))
      doubts.push_back(name + " is missing, though other files of its exercise were sent.");
  }
  return doubts;
}

std::string path_as_sent(const Submission& submission, const Answer& answer,
                         const std::string& file) {
  const auto declared = submission.files.find(file_name_of(file));
  if (answer.solution.files.contains(file) && declared != submission.files.end())
    return declared->second.path;
  const fs::path sent = answer.folder + answer.solution.origin_of(file);
  return sent.lexically_normal().relative_path();
}

bool still_holds(const ExerciseResult& result, const Answer& answer) {
  return result.fingerprint == answer.fingerprint && !result.has(Status::grader_error);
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
  for (const auto& exercise : assignment_.exercises)
    circumstances_.push_back(evaluator_.fingerprint(exercise, {}, assignment_.seed));
  require_distinct_files(assignment_.exercises);
  // The course's other names too, so that another exercise's file is not taken for one of these.
  std::set<std::string> names;
  for (const auto* exercises : {&assignment_.exercises, &assignment_.course.exercises}) {
    for (const auto& exercise : *exercises) {
      if (!exercise.problem.empty()) continue;
      Files stub = stub_of(exercise);
      for (const auto& path : exercise.student_files) {
        if (names.insert(lowercase(file_name_of(path))).second)
          wanted_.push_back({exercise.name, file_name_of(path), stub[path]});
      }
    }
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

Submission Grader::read(const std::vector<fs::path>& parts) const {
  return read_submission(parts, wanted_);
}

Submission Grader::unreadable(const std::string& why) const {
  Submission submission;
  for (const auto& file : wanted_) submission.problems[file.name] = printable(why);
  return submission;
}

Answers Grader::gather(Submission submission) const {
  std::vector<Answer> each;
  for (const auto& exercise : assignment_.exercises) {
    const std::string folder = folder_in(submission, exercise);
    Answer answer{solution_in(submission, exercise, folder), folder,
                  problems_with(submission, exercise), ""};
    const Digest digest = Digest()
                              .add(circumstances_[each.size()])
                              .add(name_of(assignment_.strongest))
                              .add(answer.problems);
    answer.fingerprint = with_solution(digest, answer.solution).text();
    each.push_back(std::move(answer));
  }
  return {std::move(submission), std::move(each)};
}

ExerciseResult Grader::grade(std::size_t exercise, const Answers& answers,
                             const Results& earlier) const {
  const Answer& answer = answers.each[exercise];
  for (const auto& result : earlier.exercises) {
    if (still_holds(result, answer)) return result;
  }
  ExerciseResult result =
      answer.problems.empty()
          ? evaluator_.evaluate(assignment_.exercises[exercise], answer.solution,
                                {.seed = assignment_.seed, .confine = sandbox_.value().confine})
          : evaluator_.verdict_on_all(assignment_.exercises[exercise], Status::missing,
                                      joined(answer.problems, "\n"));
  result.fingerprint = answer.fingerprint;
  return result;
}

Results Grader::conclude(const std::string& name, const Answers& answers,
                         std::vector<ExerciseResult> graded) const {
  const Submission& submission = answers.submission;
  const auto& exercises = assignment_.exercises;
  Results results{.seed = assignment_.seed,
                  .submission = printable(name),
                  .isolation = sandbox_ ? std::string(name_of(sandbox_->level)) : "",
                  .sanitizers = evaluator_.sanitized(),
                  .notes = evaluator_.notes(),
                  .exercises = std::move(graded)};
  add_once(results.notes, submission.notes);
  for (std::size_t index = 0; index < exercises.size(); ++index) {
    ExerciseResult& result = results.exercises[index];
    for (auto& [file, path] : result.sources)
      path = path_as_sent(submission, answers.each[index], file);
    result.weight = assignment_.weight_of(result.name);
  }
  std::vector<std::string> doubts;
  std::size_t missing = 0;
  for (std::size_t index = 0; index < exercises.size(); ++index) {
    add_once(doubts, answers.each[index].problems);
    add_once(doubts, doubts_about(submission, exercises[index], answers.each[index], results,
                                  results.exercises[index]));
    missing += answers.each[index].solution.files.empty() ? 1 : 0;
  }
  if (missing > 0 && !submission.unread.empty()) add_once(doubts, {submission.unread});
  if (missing == exercises.size() && doubts.empty())
    doubts.emplace_back("No file of these exercises was found.");
  add_once(results.notes, doubts);
  results.needs_attention = !doubts.empty();
  results.percent_per_day = assignment_.terms.percent_per_day;
  results.last_day = assignment_.terms.last_day;
  results.seed_is_secret = assignment_.seed != default_seed && !assignment_.terms.shows_seed;
  return results;
}

std::map<std::string, Files> Grader::sources_of(const Answers& answers,
                                                const Results& results) const {
  std::map<std::string, Files> sources;
  for (std::size_t index = 0; index < answers.each.size(); ++index) {
    const Solution& solution = answers.each[index].solution;
    Files& files = sources[assignment_.exercises[index].name] = solution.files;
    if (index >= results.exercises.size()) continue;
    for (const auto& source : results.exercises[index].sources)
      files[source.first] = solution.text_of(source.first);
  }
  return sources;
}

bool Grader::is_current(const Results& earlier, const Answers& answers) {
  return std::equal(earlier.exercises.begin(), earlier.exercises.end(), answers.each.begin(),
                    answers.each.end(), still_holds);
}

}  // namespace assay
