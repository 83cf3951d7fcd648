#include "student/overview.hpp"

#include <fmt/format.h>

#include "course/handout_file.hpp"
#include "course/stub.hpp"
#include "results/figures.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr std::size_t overview_width = 80;

struct Row {
  const Exercise& exercise;
  double undecided;  ///< points that only grading decides
  Line progress;
};

Line progress_of(const Exercise& exercise, const std::optional<ExerciseResult>& result) {
  if (!exercise.problem.empty()) return {"broken", Colour::red};
  if (result && result->all_passed()) return {"done", Colour::green};
  if ((!result || result->score() == 0) && is_untouched(exercise))
    return {"not started", Colour::faint};
  if (!result) return {"not checked since an edit", Colour::faint};
  return {points(result->score()) + " of " + points(result->max_score()) + " so far",
          Colour::yellow};
}

}  // namespace

std::vector<Line> overview_of(const Course& course, const std::vector<Exercise>& exercises,
                              const StudentState& state) {
  HandoutFile handout = read_handout_file(course);
  std::vector<Row> rows;
  std::size_t name_width = 0;
  std::size_t progress_width = 0;
  for (const auto& exercise : exercises) {
    const auto result = state.last_result(exercise);
    rows.push_back({exercise, result ? result->undecided : handout.hidden_points[exercise.name],
                    progress_of(exercise, result)});
    name_width = std::max(name_width, width_of(exercise.name));
    progress_width = std::max(progress_width, rows.back().progress.text.size());
  }

  // The number, the points and the gaps take 20 columns. The title has what is left.
  const std::size_t title_width =
      overview_width - std::min(overview_width, 20 + name_width + progress_width);
  std::vector<Line> lines{{cut_to(course.title, overview_width), Colour::bold}};
  double total = 0;
  double undecided = 0;
  int number = 0;
  for (const auto& row : rows) {
    const Exercise& exercise = row.exercise;
    Line line = row.progress;
    line.lead = fmt::format("{:3} {:{}}  {:{}} {:>4} points  ", ++number, printable(exercise.name),
                            name_width, cut_to(exercise.title, title_width), title_width,
                            points(exercise.points - row.undecided));
    lines.push_back(line);
    if (!exercise.problem.empty()) lines.push_back({indented(exercise.problem, 4), Colour::red});
    total += exercise.points - row.undecided;
    undecided += row.undecided;
  }
  if (undecided > 0)
    lines.push_back(
        {"Points decided only at grading: " + points(undecided) + ", not counted here."});
  lines.push_back({points(total) + " points in all. Each task is in exercises/NAME/README.md."});
  return lines;
}

}  // namespace assay
