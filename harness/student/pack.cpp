#include <fmt/format.h>

#include "cli/describe.hpp"
#include "cli/program.hpp"
#include "cli/progress.hpp"
#include "course/handout_file.hpp"
#include "course/stub.hpp"
#include "results/figures.hpp"
#include "student/commands.hpp"
#include "student/student_state.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

struct PackOptions {
  std::string out;
};

/// The files that a check used, by path from the course's root, each with the bytes that the
/// student saved. One that does not compile may not have got as far as all that it needs.
Files files_to_hand_in(const Exercise& exercise, const ExerciseResult& checked) {
  std::vector<std::string> paths;
  for (const auto& source : checked.sources) paths.push_back(source.second);
  if (checked.has(Status::build_failed)) {
    const Solution solution = solution_at_home(exercise);
    for (const auto& file : solution.spare) paths.push_back(solution.origin_of(file.first));
  }
  Files files;
  for (const auto& path : paths + exercise.student_files) {
    const fs::path saved = (exercise.folder() / path).lexically_normal();
    if (fs::exists(saved)) files[saved.lexically_relative(exercise.root)] = read_file(saved);
  }
  return files;
}

/// CMake has libarchive in it, which spares a handout that library.
void call_archiver(const Arguments& words, const fs::path& folder) {
  if (!find_program("cmake")) throw GraderFault("packing needs cmake; please install it");
  const Ending ending = run({Arguments{"cmake", "-E", "tar"} + words, folder});
  if (!ending.succeeded())
    throw GraderFault("cannot make the zip: " + shortened(ending.output, 500));
}

/// Returns the zip's bytes, and leaves what comes out of it again in `unpacked`.
std::string pack_and_unpack(const Files& files, const fs::path& unpacked) {
  const TemporaryFolder folder;
  write_files(folder.path(), files);
  const fs::path zip = folder.path() / "packed.zip";
  Arguments words{"cf", zip, "--format=zip", "--"};
  for (const auto& file : files) words.push_back(file.first);
  call_archiver(words, folder.path());
  call_archiver({"xf", zip}, unpacked);
  return read_file(zip);
}

bool have_same_verdicts(const ExerciseResult& first, const ExerciseResult& second) {
  return std::equal(first.checks.begin(), first.checks.end(), second.checks.begin(),
                    second.checks.end(), [](auto& a, auto& b) { return a.status == b.status; });
}

/// Throws unless the work that came out of the zip gets the verdicts that it got at home.
void check_unpacked(const Exercise& exercise, const ExerciseResult& at_home,
                    const fs::path& unpacked, const Evaluator& evaluator) {
  const Solution sent = solution_in_folder(exercise, unpacked / "exercises" / exercise.name);
  const ExerciseResult result = evaluator.evaluate(exercise, sent, {.explain = false});
  if (result.has(Status::grader_error))
    throw GraderFault("nothing was written.\n" + describe(result));
  if (have_same_verdicts(at_home, result)) return;
  throw InputError(
      fmt::format("nothing was written, since {} earned {} in `check` but {} from the zip. Its "
                  "behaviour changes from "
                  "run to run, or it needs a file outside its folder.",
                  exercise.name, points(at_home.score()), points(result.score())));
}

std::string state_of(const ExerciseResult& result) {
  if (result.all_passed()) return "all checks pass";
  return result.has(Status::build_failed) ? "does not compile" : "not all checks pass";
}

int pack(const Invocation& invocation, const PackOptions& options) {
  const Course course = invocation.course();
  const StudentState state(invocation.installation, course);
  const fs::path out = options.out.empty() ? course.root / "submission.zip" : fs::path(options.out);
  const auto record_of = [&](const std::string& zip) {
    return state.folder() / "packed" / Digest().add(zip).text();
  };
  if (fs::exists(fs::symlink_status(out)) &&
      !(fs::is_regular_file(out) && fs::exists(record_of(read_file(out)))))
    throw InputError(out.string() +
                     ": this exists, and `pack` did not write it. Remove it or give another --out");
  const HandoutFile handout = read_handout_file(course);

  Files files;
  std::vector<Exercise> started;
  Arguments not_started;
  for (const auto& exercise : course.select({})) {
    exercise.require_usable();
    if (is_untouched(exercise)) files.merge(files_to_hand_in(exercise, {}));
    is_untouched(exercise) ? not_started.push_back(exercise.name) : started.push_back(exercise);
  }
  if (started.empty())
    throw InputError("there is nothing to pack, since every exercise is still its stub");

  const Evaluator evaluator(invocation.installation);
  std::vector<ExerciseResult> results(started.size());
  const auto for_each_started = [&](const std::string& what, auto step) {
    Progress progress(what, started.size());
    in_parallel(started.size(), available_cores(), [&](std::size_t index) {
      step(started[index], results[index]);
      progress.advance();
    });
  };
  for_each_started("Checking", [&](const Exercise& exercise, ExerciseResult& result) {
    result = state.current_result(evaluator, exercise, default_seed);
  });
  for (std::size_t index = 0; index < started.size(); ++index)
    files.merge(files_to_hand_in(started[index], results[index]));
  const TemporaryFolder unpacked;
  const std::string zip = pack_and_unpack(files, unpacked.path());
  for_each_started("Checking the zip", [&](const Exercise& exercise, const ExerciseResult& result) {
    check_unpacked(exercise, result, unpacked.path(), evaluator);
  });
  write_file(record_of(zip), "");
  write_file(out, zip);

  for (const auto& result : results) {
    say(fmt::format("{:22} {:22} {}/{}{}", result.name, state_of(result), points(result.score()),
                    points(result.max_score()), describe_remarks(result)));
  }
  if (!not_started.empty()) say("Not started: " + joined(not_started, ", "));
  for (const auto& note : evaluator.notes()) say("Note: " + note);
  say(printable(fmt::format("Wrote {}. Its {} files grade as they did in `check`.",
                            fs::proximate(out).string(), files.size())));
  if (!handout.hand_in.empty()) say("Hand it in: " + handout.hand_in);
  if (!handout.due.empty()) say("Due: " + handout.due);
  return exit_success;
}

}  // namespace

void add_pack(Program& program) {
  auto [command, options] = program.add({"pack",
                                         "Write the zip to hand in, and check it",
                                         {"assay pack", "assay pack --out sheet1.zip"}},
                                        pack);
  add_text(command, "--out", "FILE", options.out, "The zip to write (default: submission.zip)");
}

}  // namespace assay
