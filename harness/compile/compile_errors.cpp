#include "compile/compile_errors.hpp"

#include "compile/diagnostics.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string instance_named_in(const std::string& line) {
  const auto open = line.find('\'');
  return contains(line, " [with ") ? line.substr(open + 1, line.rfind('\'') - open - 1) : "";
}

}  // namespace

/// g++ prints the chain of instantiations once, before a template's first error. clang prints it
/// after each error. Both list macro expansions after the error.
std::vector<CompileError> errors_in(const std::string& output) {
  std::vector<CompileError> errors;
  std::string instance;
  CompileError way;
  int macros = 0;
  for (const auto& line : lines_of(output)) {
    const bool is_excerpt = line.starts_with(' ');
    if (!is_excerpt && is_error_in_source(line)) {
      errors.push_back({way.mentions, way.text + line});
      errors.back().mentions.insert(errors.back().mentions.begin(), {line, instance});
      macros = 0;
    } else if (!is_excerpt && (contains(line, ": In ") || contains(line, ": At "))) {
      if (contains(line, ": In lambda")) continue;
      instance = instance_named_in(line);
      way = {};
    } else if (!is_excerpt && contains(line, ":   required from")) {
      way.mentions.push_back({line, instance_named_in(line)});
      way.text += line + "\n";
    } else if (!errors.empty()) {
      errors.back().text += "\n" + line;
      auto& mentions = errors.back().mentions;
      if (contains(line, "note: in expansion of macro"))
        mentions.insert(mentions.begin() + ++macros, {line, instance});
      if (contains(line, "requested here")) mentions.push_back({line, ""});
    }
  }
  return errors;
}

}  // namespace assay
