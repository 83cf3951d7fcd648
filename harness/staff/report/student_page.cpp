#include "staff/report/student_page.hpp"

#include <algorithm>

#include "results/figures.hpp"
#include "staff/report/html.hpp"
#include "staff/report/plot.hpp"
#include "staff/report/wording.hpp"

namespace assay {

using namespace report;

namespace {

/// The page's order, and its colours.
enum class Tone { fault, bad, idle, good };

Tone tone_of(const CheckResult& check) {
  if (check.status == Status::grader_error) return Tone::fault;
  if (check.status == Status::passed) return Tone::good;
  return was_not_tried(check.status) ? Tone::idle : Tone::bad;
}

Tone tone_of(const ExerciseResult& exercise) {
  Tone worst = exercise.checks.empty() ? Tone::idle : Tone::good;
  for (const auto& check : exercise.checks) worst = std::min(worst, tone_of(check));
  return worst;
}

std::string css_class(Tone tone) {
  constexpr const char* names[] = {"fault", "bad", "idle", "good"};
  return names[static_cast<int>(tone)];
}

template <class Part>
std::vector<Part> worst_first(std::vector<Part> parts) {
  std::stable_sort(parts.begin(), parts.end(),
                   [](const Part& a, const Part& b) { return tone_of(a) < tone_of(b); });
  return parts;
}

std::string place_of(const ExerciseResult& exercise, const CheckResult& check) {
  const std::string path = submitted_path(exercise, check);
  const std::string file = path.empty() ? check.file : path;
  return file.empty() || check.line <= 0 ? file : file + ":" + std::to_string(check.line);
}

View check_view(const ExerciseResult& exercise, const CheckResult& check, bool repeats) {
  const bool graded = check.status != Status::grader_error;
  return {{"name", check.name},
          {"kind", name_of(check.kind)},
          {"hidden", check.hidden},
          {"tone", css_class(tone_of(check))},
          {"status", words_for(check.status)},
          {"points", graded ? out_of(check.score(), check.max_score) : "not graded"},
          {"repeats", repeats || !check.same_as.empty()},
          {"same_as", check.same_as},
          {"place", place_of(exercise, check)},
          {"message", check.message},
          {"hint", check.hint},
          {"again", check.again},
          {"plots", plots_of(check.measurements)}};
}

/// The lines that a failed check or a warning names are marked.
Views source_views(const ExerciseResult& exercise, const Files& files) {
  Views views;
  for (const auto& [name, text] : files) {
    Views lines;
    bool any_marked = false;
    for (const auto& code : lines_of(shortened(printable(text), 200'000))) {
      const int number = static_cast<int>(lines.size()) + 1;
      const auto failed = std::find_if(
          exercise.checks.begin(), exercise.checks.end(), [&, &file = name](auto& check) {
            return check.file == file && check.line == number && check.status != Status::passed;
          });
      const std::string place = name + ":" + std::to_string(number) + ":";
      const bool warned = std::any_of(exercise.warnings.begin(), exercise.warnings.end(),
                                      [&](auto& warning) { return warning.starts_with(place); });
      const bool fails = failed != exercise.checks.end();
      any_marked = any_marked || fails || warned;
      lines.push_back(
          {{"code", code}, {"fails", fails ? failed->name : ""}, {"warned", warned && !fails}});
    }
    views.push_back({{"file", name}, {"marked", any_marked}, {"lines", lines}});
  }
  return views;
}

View exercise_view(const ExerciseResult& exercise, std::size_t number, const Files& files) {
  Views checks;
  std::string previous;  // A compiler's message comes with every check; once is enough.
  for (const auto& check : worst_first(exercise.checks)) {
    const std::string feedback = check.feedback() + place_of(exercise, check);
    checks.push_back(check_view(exercise, check, !feedback.empty() && feedback == previous));
    previous = feedback;
  }
  const auto passed =
      std::count_if(exercise.checks.begin(), exercise.checks.end(),
                    [](const auto& check) { return check.status == Status::passed; });
  const bool graded = !exercise.has(Status::grader_error);
  return {
      {"number", std::to_string(number)},
      {"name", exercise.name},
      {"title", title_of(exercise)},
      {"tone", css_class(tone_of(exercise))},
      {"points", graded ? out_of(exercise.score(), exercise.max_score()) : "not graded"},
      {"passed_checks", std::to_string(passed) + " of " + std::to_string(checks.size())},
      {"counts", graded && exercise.scale() != 1 ? out_of(exercise.score() * exercise.scale(),
                                                          exercise.max_score() * exercise.scale())
                                                 : ""},
      {"sources", source_views(exercise, files)},
      {"remarks", joined(exercise.remarks(), "\n")},
      {"cap", exercise.cap_notice()},
      {"undecided", exercise.undecided > 0 ? points(exercise.undecided) : ""},
      {"checks", checks}};
}

}  // namespace

std::string student_page(const Results& results, const std::map<std::string, Files>& sources) {
  Views attempted;
  Views untouched;
  double untouched_points = 0;
  for (const auto& exercise : worst_first(results.exercises)) {
    const bool shows_source = sources.contains(exercise.name) && !exercise.was_not_attempted();
    auto view = exercise_view(exercise, attempted.size() + untouched.size() + 1,
                              shows_source ? sources.at(exercise.name) : Files());
    (exercise.was_not_attempted() ? untouched : attempted).push_back(std::move(view));
    if (exercise.was_not_attempted()) untouched_points += exercise.max_score() * exercise.scale();
  }
  Views notes;
  for (const auto& note : results.notes) notes.push_back({{"note", note}});

  return html_page("student",
                   {{"heading", results.submission.empty() ? "Submission" : results.submission},
                    {"no_grade", std::string(results.has_grader_error() ? no_grade_notice : "")},
                    {"score", points(results.score())},
                    {"max_score", points(results.max_score())},
                    {"breakdown", joined(results.breakdown(), "\n")},
                    {"needs_attention", results.needs_attention},
                    {"notes", notes},
                    {"overview", attempted.size() > 1},
                    {"attempted", attempted},
                    {"untouched", untouched},
                    {"untouched_count", untouched.empty() ? "" : std::to_string(untouched.size())},
                    {"untouched_points", out_of(0, untouched_points)},
                    {"seed", seed_of(results)},
                    {"isolation", results.isolation},
                    {"sanitizers", results.sanitizers}});
}

}  // namespace assay
