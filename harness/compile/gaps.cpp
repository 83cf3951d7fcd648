#include "compile/gaps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "compile/diagnostics.hpp"
#include "compile/link_errors.hpp"
#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Any text as a literal. It may be a student's, and must stay text.
std::string literal(std::string_view text) {
  std::string quoted;
  for (const unsigned char byte : text) quoted += fmt::format("\\{:03o}", byte);
  return '"' + quoted + '"';
}

std::string call_with(const BuildFailure& cause) {
  return fmt::format("::assay_not_built({}, {}, {});", literal(cause.message), literal(cause.file),
                     cause.line);
}

/// A place that the compiler names in the chain that leads to an error.
struct Mention {
  std::string place;     ///< starts with "file:line:"
  std::string instance;  ///< of the template that it lies in, as g++ writes it; else empty
};

struct CompileError {
  std::vector<Mention> mentions;  ///< innermost first
  std::string text;
};

std::string instance_named_in(const std::string& line) {
  const auto open = line.find('\'');
  return contains(line, " [with ") ? line.substr(open + 1, line.rfind('\'') - open - 1) : "";
}

/// g++ prints the chain of instantiations once, before a template's first error. clang prints it
/// after each error. Both list macro expansions after the error.
std::vector<CompileError> errors_in(const std::string& output) {
  std::vector<CompileError> errors;
  std::string instance;
  CompileError way;
  for (const auto& line : lines_of(output)) {
    const bool is_excerpt = line.starts_with(' ');
    if (!is_excerpt && is_error_in_source(line)) {
      errors.push_back({way.mentions, way.text + line});
      errors.back().mentions.insert(errors.back().mentions.begin(), {line, instance});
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
        mentions.insert(mentions.begin() + 1, {line, instance});
      if (contains(line, "requested here")) mentions.push_back({line, ""});
    }
  }
  return errors;
}

/// A function to take out: one instance of a template, or else all of it.
struct Gap {
  std::string file;
  Body body;
  std::string instance;
};

std::string test_for(const std::string& instance) {
  return "if constexpr (__builtin_strcmp(__PRETTY_FUNCTION__, " + literal(instance) + ") == 0)";
}

std::optional<Gap> gap_at(const Mention& mention, const Files& files) {
  const auto colon = mention.place.find(':');
  const std::string file = fs::path(mention.place.substr(0, colon)).lexically_normal();
  if (!files.contains(file)) return std::nullopt;
  const std::string& source = files.at(file);
  const int line = std::atoi(&mention.place[colon + 1]);
  for (const Body& body : function_bodies(source)) {
    if (line < body.first_line || line > body.last_line) continue;
    const std::string code = source.substr(body.open, body.close - body.open);
    if (code.starts_with("{::assay_not_built(")) return std::nullopt;
    const bool has_failed_before = contains(code, test_for(mention.instance));
    return Gap{file, body, has_failed_before ? "" : mention.instance};
  }
  return std::nullopt;
}

/// Chooses the function to take out for this error. Taking out the test itself is exact, but the
/// next test that needs the same template instance fails again and costs another compile. Taking
/// out the instance serves all tests at once, and spares one that never calls it.
std::optional<Gap> gap_for(const CompileError& error, const Files& files, const Files& course,
                           bool exact) {
  std::optional<Gap> outermost;
  for (const auto& mention : error.mentions) {
    auto gap = gap_at(mention, files);
    if (gap && !exact && !gap->instance.empty()) return gap;
    if (!gap || !course.contains(gap->file)) continue;
    // "required from here" names a typed test's first line once more, without its type.
    if (!outermost || outermost->file != gap->file || outermost->body.open != gap->body.open)
      outermost = std::move(gap);
  }
  return outermost;
}

BuildFailure cause_of(const CompileError& error, const Exercise& exercise, const Files& solution) {
  BuildFailure cause =
      read_diagnostics(error.text, exercise.name, solution).value_or(BuildFailure());
  cause.message = "This test does not compile with your code.\n" + cause.message;
  cause.message = replaced(cause.message, "exercises/" + exercise.name + "/", "");
  return cause;
}

}  // namespace

bool replace_broken_functions(Files& files, const Files& course, const std::string& output,
                              int round, const Exercise& exercise, const Files& solution) {
  constexpr int exact_rounds = 2;
  // From the end of each file, so that the places before stay valid. Each instance has its call.
  std::map<std::pair<std::string, std::size_t>, std::pair<Body, Files>, std::greater<>> gaps;
  for (const auto& error : errors_in(output)) {
    const auto gap = gap_for(error, files, course, round <= exact_rounds);
    if (!gap && gaps.empty()) return false;
    if (!gap) continue;
    auto& [body, calls] = gaps[{gap->file, gap->body.open}];
    body = gap->body;
    if (!calls.contains(gap->instance))
      calls[gap->instance] = call_with(cause_of(error, exercise, solution));
  }
  for (const auto& [where, gap] : gaps) {
    const auto& [body, calls] = gap;
    std::string& source = files.at(where.first);
    const std::size_t size = body.close - body.open - 1;
    std::string code = source.substr(body.open + 1, size);
    for (const auto& [instance, call] : calls)
      code = fmt::format("{} {{ {} }} else {{{}}}", test_for(instance), call, code);
    if (calls.contains(""))
      code = calls.at("") + std::string(body.last_line - body.first_line, '\n');
    source.replace(body.open + 1, size, code);
  }
  return !gaps.empty();
}

std::string definitions_for(const std::vector<std::string>& symbols) {
  std::string source = "[[noreturn]] void assay_not_built(const char*, const char*, int);\n";
  for (const auto& symbol : symbols) {
    const std::string name = demangled(symbol);
    // The symbol becomes source code, and a student can choose its text.
    if (!std::all_of(symbol.begin(), symbol.end(), is_word) || !contains(name, "(")) return "";
    source += fmt::format(R"(extern "C" void {}() {{ {} }})", symbol,
                          call_with({.message = never_defined(shortened(name, 300))})) +
              "\n";
  }
  return source;
}

}  // namespace assay
