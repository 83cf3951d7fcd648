#include "compile/gaps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "compile/compile_errors.hpp"
#include "compile/layout.hpp"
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

std::string test_for(const std::string& instance) {
  return "if constexpr (__builtin_strcmp(__PRETTY_FUNCTION__, " + literal(instance) + ") == 0)";
}

/// Where the mention points: at its column, then anywhere on its line. A column may count a tab as
/// several.
std::vector<std::pair<std::size_t, std::size_t>> places_of(const Mention& mention,
                                                           const std::string& source) {
  const auto parts = split(mention.place, ':');
  if (parts.size() < 3) return {};
  std::size_t start = 0;
  for (int line = std::atoi(parts[1].c_str()); line > 1 && start < source.size(); --line)
    start = std::min(source.find('\n', start), source.size() - 1) + 1;
  const std::size_t end = std::min(source.find('\n', start), source.size());
  const std::size_t column = start + std::max(std::atoi(parts[2].c_str()), 1) - 1;
  return {{column, column < end ? column + 1 : 0}, {start, end}};
}

std::string file_of(const Mention& mention) {
  return fs::path(mention.place.substr(0, mention.place.find(':'))).lexically_normal();
}

/// Empty unless the header belongs to a library whose includes would find such a copy.
std::string place_for_copy_of(const std::string& header) {
  for (const auto* folder : {"/gtest/", "/gmock/", "/bits/"}) {
    const auto at = header.rfind(folder);
    if (header.starts_with('/') && at != std::string::npos)
      return Cutter::library_folder + header.substr(at);
  }
  return "";
}

std::string blanked(const std::string& code) {
  std::vector<std::string> lines = split(code, '\n');
  bool in_directive = false;
  for (auto& line : lines) {
    in_directive = in_directive || trimmed(line).starts_with('#');
    if (!in_directive) line.clear();
    in_directive = in_directive && line.ends_with('\\');
  }
  return joined(lines, "\n");
}

/// Whether the code uses the function other than by calling it.
bool only_names(const std::string& code, const std::string& function) {
  const auto tokens = tokens_of(code);
  for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
    if (tokens[at].text == function && contains("&)", tokens[at - 1].text) &&
        contains(";,)", tokens[at + 1].text))
      return true;
  }
  return false;
}

}  // namespace

/// The cuts for one output of the compiler.
class Cutter::Round {
  /// What to take out: one instance of a function template, a whole function, or a declaration.
  struct Gap {
    std::string file;
    std::size_t start;  ///< of a function, these lie within its braces
    std::size_t end;
    bool is_body = true;
    std::string instance{};
  };

 public:
  explicit Round(Cutter& cutter) : cutter_(cutter), files_(cutter.files_) {}

  /// False if there is nothing to take out for this error.
  bool add(const CompileError& error) {
    const auto gap = gap_for(error);
    if (!gap) return false;
    if (!gaps_[{gap->file, gap->start}].calls.contains(gap->instance)) add(*gap, cause_of(error));
    return true;
  }

  void apply() {
    std::pair<std::string, std::size_t> next;
    // From the end of each file, so that the places before stay valid.
    for (const auto& [where, cut] : gaps_) {
      const auto& [gap, calls] = cut;
      if (next.first == gap.file && gap.end > next.second) continue;  // its turn comes next round
      next = where;
      std::string& source = files_.at(gap.file);
      std::string code = source.substr(gap.start, gap.end - gap.start);
      if (!gap.is_body || calls.contains("")) code = blanked(code);
      for (const auto& [instance, call] : gap.is_body ? calls : Files()) {
        code = instance.empty()
                   ? call + code
                   : fmt::format("{} {{ {} }} else {{{}}}", test_for(instance), call, code);
      }
      source.replace(gap.start, gap.end - gap.start, code);
    }
  }

 private:
  struct Cut {
    Gap gap;
    Files calls;  ///< for each instance
  };

  void add(const Gap& gap, const BuildFailure& cause) {
    if (cutter_.first_cut_.empty()) cutter_.first_cut_ = cause.message;
    Cut& cut = gaps_[{gap.file, gap.start}];
    cut.gap = gap;
    cut.calls[gap.instance] = call_with(cause);
    if (gap.file.starts_with(library_folder)) cutter_.has_edited_library_ = true;
    if (!gap.is_body || !gap.instance.empty()) return;
    // A function that only has to compile is never called, so it costs the test that names it.
    const std::string& source = files_.at(gap.file);
    const auto& bodies = bodies_of(gap.file);
    const auto own = std::find_if(bodies.begin(), bodies.end(),
                                  [&](const Body& body) { return body.open + 1 == gap.start; });
    for (const Body& body : bodies) {
      if (gaps_.contains({gap.file, body.open + 1}) ||
          !only_names(source.substr(body.open, body.close - body.open), own->name))
        continue;
      add({gap.file, body.open + 1, body.close}, cause);
    }
  }

  const std::vector<Body>& bodies_of(const std::string& file) {
    if (!bodies_.contains(file)) bodies_[file] = function_bodies(files_.at(file));
    return bodies_.at(file);
  }

  std::optional<Gap> body_at(const Mention& mention, const std::string& file) {
    if (!files_.contains(file)) return std::nullopt;
    const std::string& source = files_.at(file);
    for (const auto& [start, end] : places_of(mention, source)) {
      for (const Body& body : bodies_of(file)) {
        if (end <= body.open || start > body.close) continue;
        const std::string code = source.substr(body.open, body.close - body.open);
        if (code.starts_with("{::assay_not_built(")) return std::nullopt;
        const bool has_failed_before = contains(code, test_for(mention.instance));
        return Gap{file, body.open + 1, body.close, true,
                   has_failed_before ? "" : mention.instance};
      }
    }
    return std::nullopt;
  }

  /// The outermost instance of a library's template, which is the one that a test calls.
  std::optional<Gap> instance_in_library(const CompileError& error) {
    for (auto mention = error.mentions.rbegin(); mention != error.mentions.rend(); ++mention) {
      std::string file = file_of(*mention);
      if (const std::string copy = place_for_copy_of(file); !copy.empty() && fs::exists(file)) {
        if (!files_.contains(copy)) files_[copy] = read_file(file);
        file = copy;
      }
      const auto gap = file.starts_with(library_folder) ? body_at(*mention, file) : std::nullopt;
      if (gap && !gap->instance.empty()) return gap;
    }
    return std::nullopt;
  }

  /// For an error outside any function, as in a fixture's member or a macro that makes a test. What
  /// depends on it fails in the next round. An assertion is itself the test, and stays.
  std::optional<Gap> declaration_at(const Mention& mention) const {
    const std::string file = file_of(mention);
    if (!cutter_.course_.contains(file) || !is_in_suite(cutter_.exercise_, file)) return {};
    const std::string& source = files_.at(file);
    for (const auto& [start, end] : places_of(mention, source)) {
      for (const auto& declaration : top_level_declarations(source)) {
        if (end <= declaration.start || start >= declaration.end) continue;
        const std::string_view code = std::string_view(source).substr(declaration.start);
        if (code.starts_with("static_assert") || code.starts_with("template class")) return {};
        return Gap{file, declaration.start, declaration.end, /*is_body=*/false};
      }
    }
    return std::nullopt;
  }

  /// Taking out the test itself is exact. But the compiler names a template's error only once, so
  /// each further test that needs the instance would cost a round. After two such rounds the
  /// instance is taken out, which serves all tests at once.
  std::optional<Gap> gap_for(const CompileError& error) {
    constexpr int exact_rounds = 2;
    std::optional<Gap> innermost_instance;
    std::optional<Gap> outermost;
    const auto is_same = [](const Gap& a, const Gap& b) {
      return a.file == b.file && a.start == b.start;
    };
    for (const auto& mention : error.mentions) {
      const std::string file = file_of(mention);
      const auto gap = file.starts_with(library_folder) ? std::nullopt : body_at(mention, file);
      if (!gap) continue;
      if (!innermost_instance && !gap->instance.empty()) innermost_instance = gap;
      // "required from here" names a typed test's first line once more, without its type.
      if (cutter_.course_.contains(file) && !(outermost && is_same(*outermost, *gap)))
        outermost = gap;
    }
    if (cutter_.rounds_ > exact_rounds) {
      if (innermost_instance && !(outermost && is_same(*outermost, *innermost_instance)))
        return innermost_instance;
      if (auto gap = instance_in_library(error)) return gap;
    }
    if (outermost) return outermost;
    for (auto mention = error.mentions.rbegin(); mention != error.mentions.rend(); ++mention) {
      if (auto gap = declaration_at(*mention)) return gap;
    }
    return std::nullopt;
  }

  BuildFailure cause_of(const CompileError& error) const {
    const std::string& name = cutter_.exercise_.name;
    BuildFailure cause =
        read_diagnostics(error.text, name, cutter_.solution_).value_or(BuildFailure());
    cause.message = "This test does not compile with your code.\n" +
                    replaced(cause.message, "exercises/" + name + "/", "");
    return cause;
  }

  Cutter& cutter_;
  Files& files_;
  std::map<std::string, std::vector<Body>> bodies_;
  std::map<std::pair<std::string, std::size_t>, Cut, std::greater<>> gaps_;
};

Cutter::Cutter(const Exercise& exercise, const Files& course, const Files& own, Files solution)
    : exercise_(exercise),
      course_(course),
      solution_(std::move(solution)),
      files_(with(course, own)) {}

bool Cutter::cut(const std::string& errors) {
  // clang does not name instances, so with it each round may find only one more test.
  constexpr int most_rounds = 60;
  if (++rounds_ > most_rounds) return false;
  Round round(*this);
  bool has_cut = false;
  for (const auto& error : errors_in(errors)) {
    has_cut = round.add(error) || has_cut;
    if (!has_cut) return false;
  }
  round.apply();
  return has_cut;
}

std::string definitions_for(const std::vector<std::string>& symbols, const Files& solution) {
  std::string source = "[[noreturn]] void assay_not_built(const char*, const char*, int);\n";
  for (const auto& symbol : symbols) {
    const std::string name = demangled(symbol);
    // The symbol becomes source code, and a student can choose its text.
    if (!std::all_of(symbol.begin(), symbol.end(), is_word) || !contains(name, "(")) return "";
    source += fmt::format(R"(extern "C" void {}() {{ {} }})", symbol,
                          call_with({.message = never_defined(symbol, solution)})) +
              "\n";
  }
  return source;
}

}  // namespace assay
