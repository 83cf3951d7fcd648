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

/// Whether this code is a constructor's head that has begun to initialize its members.
bool is_in_member_list(std::string_view code) {
  for (auto at = code.find(')'); at != std::string_view::npos; at = code.find(')', at + 1)) {
    std::string_view rest = trimmed(code.substr(at + 1));
    if (rest.starts_with("noexcept")) rest = trimmed(rest.substr(8));
    if (rest.starts_with(':') && !rest.starts_with("::"))
      return !contains_any(code.substr(0, at), {"?", "class ", "struct "});
  }
  return false;
}

/// The place of the brace that closes the one at `open`, or the code's last.
std::size_t closing_brace(const std::string& code, std::size_t open) {
  for (int depth = 0; open + 1 < code.size(); ++open) {
    depth += code[open] == '{' ? 1 : code[open] == '}' ? -1 : 0;
    if (depth == 0) break;
  }
  return open;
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
  const auto skip_braces = [&](std::size_t& at) {
    for (const std::size_t close = closing_brace(code, at); at < close; ++at)
      line += code[at] == '\n' ? 1 : 0;
  };
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '\n') ++line;
    if (!contains("{};", {&code[at], 1})) continue;
    const std::string_view head = trimmed(std::string_view(code).substr(statement, at - statement));
    const bool has_members = code[at] == '{' && is_in_member_list(head);
    if (has_members && !head.ends_with(')') && !head.ends_with('}')) {
      skip_braces(at);  // a member's value
      continue;
    }
    if (has_members || (code[at] == '{' && is_function_head(head))) {
      Body& body = bodies.emplace_back(Body{at, at, line, line, name_in(head)});
      skip_braces(at);
      body.close = at;
      body.last_line = line;
    }
    statement = at + 1;
  }
  return bodies;
}

std::vector<Declaration> top_level_declarations(const std::string& source) {
  const auto tokens = tokens_of(source);
  std::vector<Declaration> declarations;
  std::size_t first = 0;
  int depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string& text = tokens[at].text;
    const std::string& start = tokens[first].text;
    const bool is_scope = start == "namespace" || (start == "extern" && at == first + 1);
    if (depth == 0 && (text == "}" || (text == "{" && is_scope))) {
      first = at + 1;
      continue;
    }
    depth += text == "(" || text == "{" ? 1 : text == ")" || text == "}" ? -1 : 0;
    if (depth > 0) continue;
    const bool ends_source = at + 1 == tokens.size();
    const bool word_follows =
        ends_source || is_word(tokens[at + 1].text[0]) || tokens[at + 1].text == "}";
    // A macro's call needs no semicolon.
    const bool is_macro = text == ")" && tokens[first + 1].text == "(";
    if (text != ";" && !(word_follows && (text == "}" || is_macro))) continue;
    declarations.push_back({tokens[first].place, tokens[at].place + 1});
    first = at + 1;
  }
  return declarations;
}

std::set<std::string> defined_names(const std::string& source) {
  std::set<std::string> names;
  for (const auto& body : function_bodies(source)) names.insert(body.name);
  const auto tokens = tokens_of(source);
  for (std::size_t at = 0; at + 2 < tokens.size(); ++at) {
    const bool is_class = tokens[at].text == "struct" || tokens[at].text == "class";
    if (is_class && contains("{:", tokens[at + 2].text)) names.insert(tokens[at + 1].text);
  }
  names.erase("");
  return names;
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
