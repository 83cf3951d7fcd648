#include "compile/forbidden_names.hpp"

#include <fmt/format.h>

#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// With a blank around each name and no other, so that only whole names match.
std::string spaced(std::string_view code) {
  std::string text;
  bool in_name = false;
  for (const char letter : code) {
    if (is_word(letter) != in_name) text += ' ';
    in_name = is_word(letter);
    if (letter != ' ' && letter != '\t') text += letter;
  }
  return in_name ? text + ' ' : text;
}

/// A student may have a `detail` or an `Inspect` too, so the short forms count only where they can
/// mean the harness's.
std::vector<std::string> forbidden_in(const std::string& code) {
  std::vector<std::string> names{"assay::detail", "assay::Inspect", "assay::runner"};
  const auto says = [text = spaced(code)](auto words) { return contains(text, spaced(words)); };
  if (says("namespace assay") && !says("namespace detail"))
    names.insert(names.end(), {"detail::counts", "detail::operation"});
  if (says("namespace assay {")) names.emplace_back("struct Inspect");
  return names;
}

}  // namespace

std::optional<BuildFailure> find_forbidden_name(const Files& solution) {
  for (const auto& [file, source] : solution) {
    const std::string code = code_only(source);
    const std::string text = spaced(code);
    for (const auto& name : forbidden_in(code)) {
      const auto place = text.find(spaced(name));
      if (place == std::string::npos) continue;
      const int line = line_at(text, place);
      const std::string message = fmt::format(
          "{}:{}: {} belongs to the harness, and a solution may not use it.", file, line, name);
      return BuildFailure{.message = message, .file = file, .line = line};
    }
  }
  return std::nullopt;
}

}  // namespace assay
