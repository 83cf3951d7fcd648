#include "course/handout_file.hpp"

#include <fmt/format.h>

#include "course/settings_file.hpp"
#include "support/text.hpp"

namespace assay {

std::string HandoutFile::text() const {
  std::string text =
      fmt::format("format = 1\nhand_in = {}\ndue = {}\n", toml_string(hand_in), toml_string(due));
  for (const auto& [name, points] : hidden_points) {
    if (points > 0)
      text += fmt::format("\n[[hidden]]\nexercise = {}\npoints = {}\n", toml_string(name), points);
  }
  return text;
}

HandoutFile read_handout_file(const Course& course) {
  if (!fs::exists(course.root / HandoutFile::path())) return {};
  const auto settings =
      Settings::read(course.root, HandoutFile::path(), {"hand_in", "due", "hidden"});
  HandoutFile file{printable(settings.text("hand_in", "")), printable(settings.text("due", ""))};
  for (const auto& hidden : settings.tables("hidden", {"exercise", "points"}))
    file.hidden_points[hidden.text("exercise")] = hidden.positive("points");
  return file;
}

}  // namespace assay
