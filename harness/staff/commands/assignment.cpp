#include "staff/commands/assignment.hpp"

#include "support/error.hpp"

namespace assay {
namespace {

/// Never the course around the current folder: that may be a student's, with checks of their own.
Course grading_course(const Invocation& invocation, const fs::path& path) {
  if (!invocation.course_option.empty()) return invocation.course();
  const fs::path& bundled = invocation.installation.home;
  const auto nearby = course_around(fs::current_path());
  const fs::path submission = fs::weakly_canonical(fs::absolute(path));
  if (nearby && fs::is_directory(*nearby / "reference") && !fs::equivalent(*nearby, bundled) &&
      !is_within(*nearby, submission)) {
    throw InputError(
        "say which course to grade against, since a submission can bring its own: --course " +
        nearby->string() + " or --course " + bundled.string());
  }
  return load_course(bundled);
}

Isolation strongest_isolation(const GradingOptions& options) {
  if (options.trusted) return Isolation::none;
  const std::string& level = options.isolation;
  if (level == "namespaces") return Isolation::namespaces;
  if (level == "restricted") return Isolation::restricted;
  throw InputError("--isolation takes namespaces or restricted, not '" + level + "'");
}

}  // namespace

void add_selection(CLI::App& command, SelectionOptions& options) {
  add_text(command, "--assignment", "NAME", options.assignment,
           "The exercises, weights, seed and deadline in assignments/NAME.toml");
  add_repeated(command, "--exercise", "NAME", options.exercises,
               "Only this exercise; may be repeated");
}

Selection selection_from(const SelectionOptions& options, const Course& course) {
  if (options.assignment.empty())
    return {{}, course.select(options.exercises), options.seed.value_or(default_seed)};
  if (!options.exercises.empty())
    throw InputError("an assignment names its exercises, so give --assignment or --exercise");
  const AssignmentFile terms = read_assignment(course, options.assignment);
  require_distinct_files(terms.exercises_in(course));
  return {terms, terms.exercises_in(course),
          options.seed.value_or(terms.seed.value_or(default_seed))};
}

void add_grading_options(CLI::App& command, GradingOptions& options) {
  add_selection(command, options.selection);
  add_seed(command, options.selection.seed);
  command.add_flag("--show-seed", options.show_seed,
                   "Let students see the seed, once no more work can come");
  add_jobs(command, options.jobs);
  add_text(command, "--isolation", "LEVEL", options.isolation,
           "The strongest level to try: namespaces or restricted");
  command.add_flag("--trusted", options.trusted,
                   "No isolation: only for code that you would run yourself");
  command.add_flag("--allow-no-sanitizers", options.allow_no_sanitizers,
                   "Grade even where ASan and UBSan cannot run");
}

Assignment assignment_from(const Invocation& invocation, const GradingOptions& options) {
  if (!fs::exists(options.path)) throw InputError(options.path + ": no such file or folder");
  Course course = grading_course(invocation, options.path);
  if (course.is_handout())
    throw InputError(course.root.string() +
                     ": this is a handout, and grading needs the course with its reference/");
  auto [terms, exercises, seed] = selection_from(options.selection, course);
  terms.shows_seed = terms.shows_seed || options.show_seed;
  return {std::move(course),           std::move(exercises), seed, strongest_isolation(options),
          options.allow_no_sanitizers, std::move(terms)};
}

fs::path make_output_folder(const fs::path& out) {
  if (out.empty() || (fs::exists(out) && !fs::is_directory(out)))
    throw InputError(out.string() + ": --out must be a folder");
  make_private_folder(out);
  return fs::canonical(out);
}

}  // namespace assay
