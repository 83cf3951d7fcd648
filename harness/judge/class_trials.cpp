// Writes the trials of a class. Each is a plain function, which compiles quickly, and which can be
// cut out if a solution lacks its method.

#include <cxxabi.h>
#include <fmt/format.h>

#include <memory>

#include "judge/class_list.hpp"
#include "judge/story.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

std::string spelling_of(const std::type_info& type) {
  const std::unique_ptr<char, void (*)(void*)> name(
      abi::__cxa_demangle(type.name(), nullptr, nullptr, nullptr), std::free);
  return name.get();
}

/// Declares the objects and the arguments.
std::string preamble_of(const ClassLine& line, bool is_const) {
  std::string code;
  for (const Object object : {object_a, object_b}) {
    if (!(object == object_a ? line.uses_a : line.uses_b)) continue;
    code += fmt::format("  [[maybe_unused]] {}auto& {} = *(AssayClass*)assay_call.object({});\n",
                        is_const ? "const " : "", object == object_a ? "a" : "b", int{object});
  }
  for (std::size_t index = 0; index < line.parameters.size(); ++index) {
    code += fmt::format("  [[maybe_unused]] auto value{} = assay_call.argument<{}>();\n", index,
                        spelling_of(*line.parameters[index].type));
  }
  return code;
}

/// An argument that is used once is a temporary, as it is in the story.
std::string with_arguments(const std::string& code, const ClassLine& line) {
  std::vector<std::string> names;
  while (names.size() < line.parameters.size()) names.push_back(text("value", names.size()));
  std::string result = filled(code, names);
  for (const auto& name : names) {
    if (result.find(name) == result.rfind(name))
      result = replaced(result, name, fmt::format("static_cast<decltype({0})&&>({0})", name));
  }
  return result;
}

std::string call_of(const ClassLine& line, const std::string& type) {
  if (line.kind == ClassLine::Kind::make) {
    // Without parentheses, members that a constructor forgets are not set to zero.
    const std::string object = line.code.text == type + "()"
                                   ? "AssayClass"
                                   : "AssayClass(" + with_arguments(line.code.text, line) + ")";
    return fmt::format("assay_call.keep({}, new {});", line.makes_c() ? 2 : 0, object);
  }
  std::string code = with_arguments(line.stories[object_a], line);
  if (code.ends_with(';')) return code;
  return code.insert(code.rfind('\n') + 1, "(") + "), assay_call;";
}

}  // namespace

std::string trials_for(const ClassList& list) {
  std::string source =
      fmt::format("#include \"{}\"\nusing AssayClass = {};\n", list.header, list.type);
  std::string table;
  for (const ClassLine& line : list.lines) {
    const bool is_const = line.kind == ClassLine::Kind::ask && line.is_const;
    source += fmt::format(
        "static void assay_run{}(assay::detail::ClassCall& assay_call) {{\n{}"
        "  assay_call.start();\n  {}\n}}\n",
        line.index, preamble_of(line, is_const), call_of(line, list.type));
    if (!line.precondition.empty()) {
      source += fmt::format(
          "static bool assay_allows{}(assay::detail::ClassCall& assay_call) {{\n{}  return "
          "{};\n}}\n",
          line.index, preamble_of(line, false), with_arguments(line.precondition, line));
    }
    std::vector<std::string> stories;
    for (const auto& story : line.stories)
      stories.push_back(story.empty() ? "nullptr" : show(story));
    table += fmt::format("  {{{{{}}}, assay_run{}, {}}},\n", joined(stories, ", "), line.index,
                         line.precondition.empty() ? "nullptr" : text("assay_allows", line.index));
  }
  return source + fmt::format(
                      "static const assay::detail::ClassTrial assay_trials[] = {{\n{}}};\n"
                      "static void assay_destroy(void* object) {{ delete (AssayClass*)object; }}\n"
                      "void assay::define_trials() {{\n"
                      "  detail::add_class_trials(assay_trials, {}, assay_destroy);\n}}\n",
                      table, list.lines.size());
}

}  // namespace assay::judge
