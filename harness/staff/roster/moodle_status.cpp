#include "staff/roster/moodle_status.hpp"

#include "staff/intake/names.hpp"
#include "support/text.hpp"

namespace assay {

MoodleStatus::MoodleStatus(const std::string& status) {
  const std::string text = lowercase(status);
  for (const auto& part : split(replaced(text, " - ", "\n"), '\n')) {
    if (contains_any(part, {"extension", "verlänger"})) extension = part;
    if (part.ends_with(" late") || part == "late" || contains(part, "zu spät")) read_delay(part);
  }
  is_submitted = text.starts_with("submitted") || text.starts_with("zur bewertung");
  is_on_time = !is_late && contains_any(text, {"submitted for grading", "abgegeben"}) &&
               !contains(text, "nicht");
}

void MoodleStatus::read_delay(const std::string& part) {
  constexpr std::int64_t hour = 3600;
  constexpr std::int64_t day = 24 * hour;
  constexpr std::pair<const char*, std::int64_t> units[] = {
      {"day", day}, {"tag", day}, {"hour", hour}, {"stunde", hour},
      {"min", 60},  {"sec", 1},   {"sek", 1}};
  is_late = true;
  const auto words = words_of(part);
  for (std::size_t at = 1; at < words.size(); ++at) {
    for (const auto& [unit, seconds] : units) {
      if (!is_number(words[at - 1]) || words[at - 1].size() > 4 || !words[at].starts_with(unit))
        continue;
      seconds_late += std::stoi(words[at - 1]) * seconds;
      if (precision == 0) precision = seconds == day ? hour : seconds / 60;
    }
  }
}

}  // namespace assay
