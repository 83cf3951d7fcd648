#include "compile/portable_source.hpp"

#include <vector>

#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Code that is pasted from a page or typed with an input method has them, and no editor shows it.
std::string with_plain_blanks(std::string source) {
  std::string code = code_only(source);
  for (const std::string_view blank :
       {"\u00A0", "\u2002", "\u2003", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"}) {
    for (auto at = code.find(blank); at != std::string::npos; at = code.find(blank, at + 1))
      source.replace(at, blank.size(), blank.size(), ' ');
  }
  return source;
}

/// Macros on the command line rename these attributes, even if a solution pastes their names
/// together. Only #undef could stop that, and it must spell the name out. So each such spelling is
/// changed, also where a backslash breaks it over lines.
std::string without_sanitizer_switches(std::string source) {
  std::string joined_lines;
  std::vector<std::size_t> places;
  for (std::size_t at = 0; at < source.size(); ++at) {
    const auto after = source[at] == '\\' ? source.find_first_not_of(" \t\r\f\v", at + 1) : at;
    if (after != at && after < source.size() && source[after] == '\n') {
      at = after;
    } else {
      joined_lines += source[at];
      places.push_back(at);
    }
  }
  for (const auto* start : {"no_sanitize", "no_address_safety", "disable_sanitizer",
                            "san_default_options", "san_default_suppressions"}) {
    for (auto at = joined_lines.find(start); at != std::string::npos;
         at = joined_lines.find(start, at + 1))
      source[places[at]] += 'A' - 'a';
  }
  return source;
}

}  // namespace

std::string as_compiled(std::string source) {
  return without_sanitizer_switches(with_plain_blanks(std::move(source)));
}

std::string with_main_renamed(std::string source) {
  constexpr std::string_view name = "main";
  const std::string code = code_only(source);
  // From the end, so that the places before stay valid.
  for (auto at = code.rfind(name); at != std::string::npos && at > 0;
       at = code.rfind(name, at - 1)) {
    if (!is_word(code[at - 1]) && trimmed(std::string_view(code).substr(at + 4)).starts_with('('))
      source.replace(at, name.size(), renamed_main);
  }
  return source;
}

}  // namespace assay
