#include "judge/story.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace assay {

std::string detail::show_number(double number) { return fmt::format("{}", number); }

std::string detail::show_string(std::string_view text) {
  std::string literal = "\"";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (letter == '"' || letter == '\\') literal += '\\';
    literal += byte >= 0x20 && byte < 0x7F ? std::string(1, letter) : fmt::format("\\{:03o}", byte);
  }
  return literal + "\"";
}

std::string detail::show_instrument(const Item& item) {
  if (Inspect::is_blank(item)) return "an Item that was never stored";
  if (Inspect::is_moved_from(item)) return "an Item that was moved away";
  return fmt::format("Item({})", Inspect::label(item));
}

std::string detail::show_instrument(const Key& key) {
  return fmt::format("Key({}, /*hash*/ {})", Inspect::label(key), key.hash());
}

std::string detail::show_instrument(const OrderedKey& key) {
  return fmt::format("OrderedKey({})", Inspect::label(key));
}

namespace judge {
namespace {

constexpr std::size_t longest_value = 300;

struct Line {
  std::string code;
  std::string comment;
};

/// Fills in `{}` and `{0}`. Other braces are C++ and stay, which rules out fmt.
std::string code_of(const detail::Step& step) {
  const auto arguments = step.show_arguments(step.arguments);
  std::string code;
  std::size_t next = 0;
  for (std::string_view rest = step.story; !rest.empty();) {
    const bool numbered =
        rest.size() > 2 && rest[0] == '{' && rest[1] >= '0' && rest[1] <= '9' && rest[2] == '}';
    const std::size_t index = numbered ? rest[1] - '0' : next;
    if ((numbered || rest.starts_with("{}")) && index < arguments.size()) {
      code += shortened(arguments[index], longest_value);
      next = index + 1;
      rest.remove_prefix(numbered ? 3 : 2);
    } else {
      code += rest[0];
      rest.remove_prefix(1);
    }
  }
  const bool is_complete = code.ends_with(';') || contains(lines_of(code).back(), "//");
  return is_complete ? code : code + ";";
}

std::string laid_out(std::vector<Line> lines) {
  constexpr std::size_t kept_at_each_end = 15;
  if (lines.size() > 2 * kept_at_each_end + 1) {
    const auto left_out = lines.size() - 2 * kept_at_each_end;
    lines.erase(lines.begin() + kept_at_each_end + 1, lines.end() - kept_at_each_end);
    lines[kept_at_each_end] = {fmt::format("// ... {} more calls ...", left_out), ""};
  }
  constexpr std::size_t widest_column = 44;
  std::size_t column = 0;
  for (const auto& line : lines) {
    if (!line.comment.empty() && line.code.size() <= widest_column)
      column = std::max(column, line.code.size());
  }
  std::vector<std::string> texts;
  for (const auto& [code, comment] : lines) {
    if (comment.empty()) {
      texts.push_back(code);
    } else if (code.empty() || (code.size() > widest_column && code.size() + comment.size() > 85)) {
      texts.push_back(code + (code.empty() ? "// " : "\n// ") + comment);
    } else {
      texts.push_back(fmt::format("{:{}}  // {}", code, std::max(column, code.size()), comment));
    }
  }
  return joined(texts, "\n");
}

}  // namespace

std::string outcome_of(const detail::Step& step, const protocol::Answer& answer) {
  if (!answer.exception.empty()) return shortened(answer.exception[0], 60);
  return step.show_result ? shortened(step.show_result(answer.result), longest_value)
                          : "no exception";
}

std::string tell(const std::vector<detail::Step>& steps,
                 const std::vector<protocol::Answer>& answers, std::size_t failing,
                 const std::string& problem) {
  std::vector<Line> lines;
  for (std::size_t index = 0; index < std::min(failing, steps.size()); ++index) {
    const auto& step = steps[index];
    if (step.quiet) continue;
    std::string outcome;
    if (index < answers.size() && !answers[index].exception.empty()) {
      outcome = "throws " + outcome_of(step, answers[index]);
    } else if (index < answers.size() && step.show_result) {
      outcome = outcome_of(step, answers[index]);
    }
    lines.push_back({code_of(step), outcome});
  }
  if (!problem.empty()) {
    lines.push_back({failing < steps.size() ? code_of(steps[failing]) : "", "<-- " + problem});
  }
  return laid_out(std::move(lines));
}

}  // namespace judge
}  // namespace assay
