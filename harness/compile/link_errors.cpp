#include "compile/link_errors.hpp"

#include <cxxabi.h>

#include <cstdlib>
#include <memory>
#include <set>

#include "compile/diagnostics.hpp"
#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// On macOS a symbol has an underscore in front. A demangled name has lost it.
std::string apple_symbol(std::string name) {
  if (name.size() > 2 && (name[0] == '"' || name[0] == '\''))
    name = name.substr(1, name.size() - 2);
  const bool is_demangled = name.find_first_of("(:") != std::string::npos;
  return name.starts_with('_') && !is_demangled ? name.substr(1) : name;
}

/// Apple's linker lists undefined symbols, indented, under one heading.
bool follows_apple_heading(const std::vector<std::string>& lines, std::size_t index) {
  while (index > 0 && lines[index].starts_with(' ')) --index;
  return lines[index].starts_with("Undefined symbols") || lines[index] == "ld: Undefined symbols:";
}

std::optional<LinkError> apple_error_at(const std::vector<std::string>& lines, std::size_t index) {
  const std::string& line = lines[index];
  const auto between = [&](std::string_view start, std::string_view end) -> std::string {
    if (line.size() <= start.size() + end.size() || !line.starts_with(start) ||
        !line.ends_with(end))
      return "";
    return apple_symbol(line.substr(start.size(), line.size() - start.size() - end.size()));
  };
  if (const auto symbol = between("duplicate symbol ", " in:"); !symbol.empty())
    return LinkError{LinkError::duplicate, symbol};
  const auto symbol = between("  ", ", referenced from:");
  if (symbol.empty() || !follows_apple_heading(lines, index)) return std::nullopt;
  return LinkError{LinkError::undefined, symbol};
}

/// GNU ld quotes a name as `name', gold as 'name'. mold and lld put it after the last colon.
std::string symbol_in(const std::string& line) {
  const auto quote = contains(line, "`") ? line.rfind('`') : line.find(" '");
  const auto start =
      quote == std::string::npos ? line.rfind(": ") + 2 : line.find_first_of("`'", quote) + 1;
  return line.substr(start, line.find('\'', start) - start);
}

}  // namespace

std::optional<LinkError> link_error_at(const std::vector<std::string>& lines, std::size_t index) {
  if (auto error = apple_error_at(lines, index)) return error;
  const std::string& line = lines[index];
  // gold names a place in the source as a compiler does.
  const bool is_compilers =
      is_error_in_source(line) && !contains(line, ": error: undefined reference to '");
  if (line.starts_with(' ') || is_compilers || !contains(line, ": ")) return std::nullopt;
  if (contains(line, "relocation ")) return LinkError{LinkError::too_large};
  if (contains(line, "undefined reference") || contains(line, "undefined symbol"))
    return LinkError{LinkError::undefined, symbol_in(line)};
  if (contains(line, "duplicate symbol:") || contains(line, "multiple definition"))
    return LinkError{LinkError::duplicate, symbol_in(line)};
  return std::nullopt;
}

std::vector<std::string> symbols_in(const std::string& output, LinkError::Kind kind) {
  std::set<std::string> symbols;
  const auto lines = lines_of(output);
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const auto error = link_error_at(lines, index);
    if (error && error->kind == kind) symbols.insert(error->symbol);
  }
  return {symbols.begin(), symbols.end()};
}

std::string demangled(const std::string& symbol) {
  const std::unique_ptr<char, void (*)(void*)> name(
      abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr), std::free);
  return name && symbol.starts_with("_Z") ? name.get() : symbol;
}

std::string plain_name_of(const std::string& symbol) {
  const std::string full = demangled(symbol);
  if (contains(full, "operator")) return "operator";
  std::string name;
  int depth = 0;
  for (const char letter : full.substr(0, full.find('('))) {
    depth += letter == '<' || letter == '[' ? 1 : 0;
    if (depth == 0) name = is_word(letter) ? name + letter : "";
    depth -= letter == '>' || letter == ']' ? 1 : 0;
  }
  return name;
}

}  // namespace assay
