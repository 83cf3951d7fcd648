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
  std::optional<Moment> due{};
  double percent_per_day = 0;
  std::string hand_in{};  ///< where the work goes; `pack` shows it

  fs::path path() const { return fs::path("assignments") / (name + ".toml"); }

  /// In teaching order.
  std::vector<Exercise> exercises_in(const Course& course) const;

  /// Each day that is begun counts.
  int days_late(const Moment& submitted) const;
};

/// Throws InputError with file, line and cause.
AssignmentFile read_assignment(const Course& course, const std::string& name);

}  // namespace assay
