#include "judge/story.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "class_runner/guard.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

constexpr std::size_t longest_value = 300;

struct Line {
  std::string code;
  std::string comment;
  bool declares = false;
};

/// What lies between the braces of "{1, {2, 3}, "a, b"}", split at the outermost commas.
std::vector<std::string_view> elements_of(std::string_view list) {
  std::vector<std::string_view> elements;
  int depth = 0;
  bool in_string = false;
  std::size_t start = 1;
  for (std::size_t at = 1; at + 1 < list.size(); ++at) {
    const char letter = list[at];
    if (letter == '"') in_string = !in_string;
    if (letter == '\\') ++at;
    if (in_string) continue;
    depth += (letter == '{' || letter == '(') - (letter == '}' || letter == ')');
    if (depth > 0 || letter != ',') continue;
    elements.push_back(trimmed(list.substr(start, at - start)));
    start = at + 1;
  }
  elements.push_back(trimmed(list.substr(start, list.size() - 1 - start)));
  return elements;
}

std::string abridged_literal(std::string_view literal, std::size_t most) {
  std::size_t end = 1;
  // An escape is a backslash with three octal digits, or with one other sign.
  while (end < std::min(most, literal.size() - 1))
    end += literal[end] != '\\' ? 1 : is_number(literal.substr(end + 1, 1)) ? 4 : 2;
  return std::string(literal.substr(0, end)) + "\" /* cut */";
}

std::string abridged_list(std::string_view list, std::size_t most) {
  const auto elements = elements_of(list);
  // A list this short may be a struct, none of whose fields can be left out.
  const bool keeps_all = elements.size() <= 4;
  std::string text;
  std::size_t kept = 0;
  for (; kept < elements.size() && (keeps_all || text.size() < most); ++kept)
    text += (kept > 0 ? ", " : "") + abridged(elements[kept], std::max<std::size_t>(most / 2, 80));
  if (kept < elements.size()) text += fmt::format(" /* and {} more */", elements.size() - kept);
  return "{" + text + "}";
}

/// Keeps both ends of a long case, and between them the calls that later ones may need to compile.
std::vector<Line> without_middle(const std::vector<Line>& lines) {
  constexpr std::size_t kept_at_each_end = 15;
  if (lines.size() <= 2 * kept_at_each_end + 1) return lines;
  std::vector<Line> kept;
  std::size_t left_out = 0;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const bool is_in_middle = index >= kept_at_each_end && index < lines.size() - kept_at_each_end;
    if (is_in_middle && !lines[index].declares) {
      ++left_out;
      continue;
    }
    if (left_out > 0) kept.push_back({fmt::format("// ... {} more calls ...", left_out), ""});
    left_out = 0;
    kept.push_back(lines[index]);
  }
  return kept;
}

std::string laid_out(const std::vector<Line>& lines) {
  constexpr std::size_t widest_column = 44;
  std::size_t column = 0;
  for (const auto& line : lines) {
    if (!line.comment.empty() && line.code.size() <= widest_column)
      column = std::max(column, line.code.size());
  }
  std::vector<std::string> texts;
  for (const auto& [code, comment, declares] : lines) {
    if (comment.empty()) {
      texts.push_back(code);
    } else if (code.empty() || (code.size() > widest_column && code.size() + comment.size() > 85)) {
      texts.push_back(code + (code.empty() ? "// " : "\n// ") + comment);
    } else {
      texts.push_back(fmt::format("{:{}}  // {}", code, std::max(column, code.size()), comment));
    }
  }
  return in_blocks(texts);
}

}  // namespace

std::string outcome_of(const detail::Step& step, const protocol::Answer& answer) {
  if (!answer.exception.empty()) return shortened(answer.exception[0], 60);
  return step.show_result ? shortened(step.show_result(answer.result), longest_value)
                          : "no exception";
}

std::string abridged(std::string_view value, std::size_t most) {
  if (value.size() <= most) return std::string(value);
  const std::size_t open = value.find_first_of("{\"");
  if (open == std::string_view::npos) return std::string(value);
  if (value[open] == '"' && (open == 0 || value.starts_with("std::string(")))
    return abridged_literal(value.substr(open, value.rfind('"') + 1 - open), most);
  if (value[open] != '{' || value.back() != '}') return std::string(value);
  return std::string(value.substr(0, open)) + abridged_list(value.substr(open), most);
}

// Braces other than `{}` and `{0}` are C++ and stay, which rules out fmt.
std::string filled(std::string_view story, const std::vector<std::string>& arguments) {
  std::string code;
  std::size_t next = 0;
  for (std::string_view rest = story; !rest.empty();) {
    const bool numbered =
        rest.size() > 2 && rest[0] == '{' && rest[1] >= '0' && rest[1] <= '9' && rest[2] == '}';
    const std::size_t index = numbered ? rest[1] - '0' : next;
    if ((numbered || rest.starts_with("{}")) && index < arguments.size()) {
      code += arguments[index];
      next = index + 1;
      rest.remove_prefix(numbered ? 3 : 2);
    } else {
      code += rest[0];
      rest.remove_prefix(1);
    }
  }
  return code;
}

std::string code_of(const detail::Step& step, std::size_t most) {
  auto arguments = step.show_arguments(step.arguments);
  for (auto& argument : arguments) argument = abridged(argument, most);
  const bool is_guarded = step.story.starts_with(detail::if_allowed);
  return filled(step.story.substr(is_guarded ? detail::if_allowed.size() : 0), arguments);
}

std::string as_statement(const std::string& code) {
  const std::string last = lines_of(code + "\n").back();
  const bool is_complete = code.ends_with(';') || last.starts_with("//") || contains(last, "  // ");
  return is_complete ? code : code + ";";
}

std::vector<std::string> names_declared_in(const std::string& code) {
  constexpr std::string_view letters =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
  std::vector<std::string> names;
  for (std::string line : lines_of(code)) {
    if (line.starts_with("const ")) line.erase(0, 6);
    const std::size_t type_end = line.find_first_not_of(std::string(letters) + ":<>&*");
    if (type_end == 0 || type_end == std::string::npos || line[type_end] != ' ') continue;
    const std::string rest = line.substr(type_end + 1);
    const std::string name = rest.substr(0, rest.find_first_not_of(letters));
    if (!name.empty()) names.push_back(name);
  }
  return names;
}

std::string in_blocks(const std::vector<std::string>& calls) {
  std::vector<std::string> lines;
  std::set<std::string> declared;
  std::size_t depth = 0;
  for (const auto& call : calls) {
    const auto names = names_declared_in(call);
    if (std::any_of(names.begin(), names.end(), [&](auto& name) { return declared.count(name); })) {
      lines.emplace_back("{");
      declared.clear();
      ++depth;
    }
    declared.insert(names.begin(), names.end());
    lines.push_back(depth > 0 ? indented(call, 2) : call);
  }
  if (depth > 0) lines.emplace_back(depth, '}');
  return joined(lines, "\n");
}

std::string story_of(const Transcript& transcript, std::size_t failing,
                     const std::string& problem) {
  const auto& [steps, answers] = transcript;
  const auto statement_of = [](const detail::Step& step) {
    return as_statement(code_of(step, longest_value));
  };
  std::vector<Line> lines;
  std::set<std::string_view> seen;
  for (std::size_t index = 0; index < std::min(failing, steps.size()); ++index) {
    const auto& step = steps[index];
    if (step.quiet) continue;
    Line line{statement_of(step), ""};
    if (index < answers.size() && !answers[index].exception.empty()) {
      line.comment = "throws " + outcome_of(step, answers[index]);
    } else if (index < answers.size() && step.show_result) {
      line.comment = outcome_of(step, answers[index]);
    }
    line.declares = seen.insert(step.story).second && !names_declared_in(line.code).empty();
    lines.push_back(line);
  }
  if (!problem.empty()) {
    lines.push_back({failing < steps.size() ? statement_of(steps[failing]) : "",
                     "<-- " + replaced(problem, "\n", "\n// ")});
  }
  return laid_out(without_middle(lines));
}

}  // namespace assay::judge
