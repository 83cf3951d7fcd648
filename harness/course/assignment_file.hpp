#pragma once

#include <map>
#include <optional>

#include "course/course.hpp"
#include "support/moment.hpp"

namespace assay {

/// assignments/NAME.toml. Without one, exercises count their own points and nobody is late.
struct AssignmentFile {
  std::string name{};
  std::string title{};
  std::map<std::string, double> weights{};  ///< what each exercise counts for
  std::optional<std::uint64_t> seed{};
  bool shows_seed = false;  ///< to students
  std::optional<Moment> due{};
  std::string time_zone{};
  double percent_per_day = 0;
  std::int64_t grace_minutes = 0;
  std::optional<int> last_day{};  ///< work that is more days late earns nothing
  std::string hand_in{};          ///< where the work goes; `pack` shows it

  fs::path path() const { return fs::path("assignments") / (name + ".toml"); }

  /// In teaching order.
  std::vector<Exercise> exercises_in(const Course& course) const;

  bool charges_lateness() const { return percent_per_day > 0 || last_day; }
};

/// Throws InputError with file, line and cause.
AssignmentFile read_assignment(const Course& course, const std::string& name);

}  // namespace assay
