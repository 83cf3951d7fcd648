#include "judge/failure.hpp"

#include "support/text.hpp"

namespace assay::judge {

std::string Failure::message() const {
  std::vector<std::string> parts{story.empty() ? problem : heading + "\n" + indented(story, 2)};
  if (!details.empty()) parts.push_back(details);
  if (!picture.empty()) parts.push_back(shortened(picture, 1200));
  if (!recurred) {
    parts.emplace_back(
        "This did not happen again in a fresh process. Look for a static or global variable that\n"
        "one case leaves to the next, or for chance that does not come from assay::Random.");
  }
  if (auto lines = lines_of(trimmed(printed)); !lines.empty()) {
    constexpr std::size_t most_lines = 10;
    if (lines.size() > most_lines) {
      lines.resize(most_lines);
      lines.emplace_back("[cut]");
    }
    parts.push_back("Your code printed:\n" + indented(shortened(joined(lines, "\n"), 800), 2));
  }
  return printable(joined(parts, "\n"));
}

std::string Failure::identity() const {
  const bool has_place = line > 0 && (status != Status::failed || at_clean_up);
  if (!has_place) return story.empty() ? message() : story;
  return std::string(name_of(status)) + file + ":" + std::to_string(line) + advice;
}

}  // namespace assay::judge
