#include "course/source_code.hpp"

#include <algorithm>
#include <cctype>

#include "support/text.hpp"

namespace assay {
namespace {

/// `at` is the quotation mark of R"delimiter(...)delimiter".
std::size_t end_of_raw_text(const std::string& source, std::size_t at) {
  const std::string closing = ")" + source.substr(at + 1, source.find('(', at) - at - 1) + '"';
  return std::min(source.find(closing, at), source.size()) + closing.size();
}

std::string without_directives(std::string code) {
  bool in_directive = false;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '#') in_directive = true;
    if (code[at] == '\\' && in_directive) {
      at = std::min(code.find('\n', at), code.size());
    } else if (code[at] == '\n') {
      in_directive = false;
    } else if (in_directive) {
      code[at] = ' ';
    }
  }
  return code;
}

/// Whether a brace after this code opens a function's body.
bool is_function_head(std::string_view code) {
  const auto parenthesis = code.rfind(')');
  if (parenthesis == std::string_view::npos) return false;
  std::string rest(code.substr(parenthesis + 1));
  for (const auto* word : {"const", "noexcept", "override", "final", "mutable", "&"})
    rest = replaced(rest, word, "");
  return trimmed(rest).empty() || trimmed(rest).starts_with("->");
}

std::string name_in(std::string_view head) {
  const std::string_view before = trimmed(head.substr(0, head.find('(')));
  return {std::find_if_not(before.rbegin(), before.rend(), is_word).base(), before.end()};
}

}  // namespace

bool is_word(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

std::string code_only(std::string source) {
  for (std::size_t at = 0; at < source.size(); ++at) {
    std::size_t end = at;
    if (source.compare(at, 2, "//") == 0) {
      end = source.find('\n', at);
    } else if (source.compare(at, 2, "/*") == 0) {
      end = std::min(source.find("*/", at + 2), source.size()) + 2;
    } else if (at > 0 && source.compare(at - 1, 2, "R\"") == 0) {
      end = end_of_raw_text(source, at);
    } else if (source[at] == '"' || (source[at] == '\'' && (at == 0 || !is_word(source[at - 1])))) {
      for (end = at + 1; end < source.size() && source[end] != source[at];)
        end += source[end] == '\\' ? 2 : 1;
      ++end;
    }
    if (end == at) continue;
    for (; at < std::min(end, source.size()); ++at) source[at] = source[at] == '\n' ? '\n' : ' ';
    --at;
  }
  return source;
}

int line_at(std::string_view source, std::size_t place) {
  const std::string_view before = source.substr(0, place);
  return 1 + static_cast<int>(std::count(before.begin(), before.end(), '\n'));
}

std::vector<Include> include_lines(const std::string& source) {
  const std::string code = code_only(source);
  std::vector<Include> includes;
  for (auto at = code.find("include"); at != std::string::npos; at = code.find("include", at + 1)) {
    const auto line = code.rfind('\n', at) + 1;
    if (trimmed(std::string_view(code).substr(line, at - line)) != "#") continue;
    const auto open = source.find_first_of("\"<\n", at);
    if (open == std::string::npos || source[open] == '\n') continue;
    const auto close = source.find_first_of("\">\n", open + 1);
    if (close != std::string::npos && source[close] != '\n')
      includes.push_back({source.substr(open + 1, close - open - 1), open});
  }
  return includes;
}

std::vector<std::string> includes_of(const std::string& source) {
  std::vector<std::string> names;
  for (const auto& include : include_lines(source)) names.push_back(include.name);
  return names;
}

Files included_by(const std::string& start, const Files& files) {
  Files reached;
  for (std::vector<std::string> unread{start}; !unread.empty();) {
    const auto names = includes_of(files.at(unread.back()));
    unread.pop_back();
    for (const auto& name : names) {
      const std::string ending = "/" + replaced(fs::path(name).lexically_normal(), "../", "");
      for (const auto& file : files) {
        if (("/" + file.first).ends_with(ending) && reached.insert(file).second)
          unread.push_back(file.first);
      }
    }
  }
  return reached;
}

bool defines_main(const std::string& source) {
  if (!contains(source, "main")) return false;
  std::string code = code_only(source);
  std::erase_if(code, [](unsigned char letter) { return std::isspace(letter) != 0; });
  return contains(code, "intmain(") || contains(code, "automain(");
}

std::vector<Body> function_bodies(const std::string& source) {
  const std::string code = without_directives(code_only(source));
  std::vector<Body> bodies;
  std::size_t statement = 0;
  int line = 1;
  int depth = 0;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char sign = code[at];
    if (sign == '\n') ++line;
    if (sign != '{' && sign != '}' && sign != ';') continue;
    if (depth > 0) {
      depth += sign == '{' ? 1 : sign == '}' ? -1 : 0;
      bodies.back().close = at;
      bodies.back().last_line = line;
    } else if (sign == '{' && is_function_head(code.substr(statement, at - statement))) {
      bodies.push_back({at, at, line, line, name_in(code.substr(statement, at - statement))});
      depth = 1;
    }
    statement = at + 1;
  }
  return bodies;
}

std::vector<Token> tokens_of(const std::string& source) {
  const std::string code = without_directives(code_only(source));
  std::vector<Token> tokens;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (std::isspace(static_cast<unsigned char>(code[at])) != 0) continue;
    if (at == 0 || !is_word(code[at]) || !is_word(code[at - 1])) tokens.push_back({"", at});
    tokens.back().text += code[at];
  }
  return tokens;
}

}  // namespace assay
