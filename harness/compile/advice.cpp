#include "compile/advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "compile/toolchain.hpp"
#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr std::size_t most_warnings = 4;

/// From "fatal error: x.h: No such file" of g++, or "fatal error: 'x.h' file not found" of clang.
std::string missing_header_in(const std::string& errors) {
  constexpr std::string_view lead = "fatal error: ";
  const auto start = errors.find(lead);
  const auto end =
      std::min(errors.find(": No such file", start), errors.find(" file not found", start));
  if (start == std::string::npos || end == std::string::npos) return "";
  return replaced(errors.substr(start + lead.size(), end - start - lead.size()), "'", "");
}

std::string about_missing(const std::string& header) {
  if (header == "iostream.h") return "That header is named <iostream>.";
  if (!contains(header, "."))
    return fmt::format("This compiler, {}, has no header <{}>. Check its name, or do without it.",
                       Toolchain::name(), header);
  return "There is no file " + header +
         ". A header of your own must lie beside your solution, and be handed in with it.";
}

bool is_worth_showing(const std::string& warning, const std::string& source, int line) {
  const auto bodies = function_bodies(source);
  const auto body = std::find_if(bodies.begin(), bodies.end(), [&](const Body& one) {
    return one.first_line <= line && line <= one.last_line;
  });
  // The student's `main` is renamed here, so the compiler would wrongly warn that it has no return.
  if (body != bodies.end() && body->name == "main") return false;
  if (!warning.ends_with("[-Wshadow]")) return true;
  // A parameter may well have a member's name. A local variable that does is usually a mistake.
  const bool hides_member =
      contains(warning, "shadows a member") || contains(warning, "shadows a field");
  return hides_member && body != bodies.end() && body->first_line < line;
}

std::string question_on(const std::string& warning) {
  if (warning.ends_with("[-Wempty-body]")) return ". Is the `;` a stray one?";
  if (warning.ends_with("[-Wshadow]")) return ". Did you mean to set the member?";
  return contains(warning, "assignment used as truth") ? ". Did you mean `==`?" : "";
}

}  // namespace

std::string cause_of_errors(const std::string& errors) {
  if (const std::string header = missing_header_in(errors); !header.empty())
    return about_missing(header);
  const auto mentions = [&](std::initializer_list<std::string_view> parts) {
    return std::any_of(parts.begin(), parts.end(),
                       [&](auto part) { return contains(errors, part); });
  };
  if (mentions({"assay::Random"}) && mentions({"'result_type'", "'min'", "'max'"})) {
    return "assay::Random is no generator for <random> or std::shuffle, whose draws differ between "
           "libraries.\nUse random.below(n), random.between(low, high) or random.shuffle(items).";
  }
  if (mentions({"extended character", "stray '\\3", "unexpected character <U+", "character <U+"})) {
    return "The code has a typographic quote, dash or full-width sign, as word processors and "
           "input "
           "methods write.\nType it again as a plain one.";
  }
  if (mentions({"redeclared as different kind", "as different kind of symbol"}))
    return "A global name is taken. On Linux the library has index, read, time, y1 and others. "
           "Rename yours.";
  if (mentions({"_s' was not declared", "_s'; did you mean", "'getch'", "'_getch'", "'Sleep'"}))
    return "That function exists only on Windows. Use the standard one, or do without it.";
  if (mentions({"dynamic exception specifications"}))
    return "C++ no longer has `throw(...)` after a function's parameters. Remove it.";
  if (mentions({"version control conflict marker"}))
    return "The file still has the <<<<<<< and >>>>>>> lines of a merge. Keep one version.";
  return "";
}

std::vector<std::string> warnings_in(const std::string& output, const std::string& exercise,
                                     const Files& solution) {
  const std::string folder = "exercises/" + exercise + "/";
  std::vector<std::string> warnings;
  for (const auto& line : lines_of(output)) {
    const auto words = line.find(": warning: ");
    if (words == std::string::npos || !line.starts_with(folder)) continue;
    const auto place = split(line.substr(0, words), ':');
    const std::string file = fs::path(place[0]).lexically_normal().lexically_relative(folder);
    if (place.size() < 2 || !solution.contains(file)) continue;
    if (!is_worth_showing(line, solution.at(file), std::atoi(place[1].c_str()))) continue;
    const std::string text = line.substr(words, line.rfind(" [-W") - words);
    std::string warning =
        printable(shortened(fmt::format("{}:{}{}", file, place[1], text), 200)) + question_on(line);
    if (std::count(warnings.begin(), warnings.end(), warning) == 0)
      warnings.push_back(std::move(warning));
  }
  // An unused variable is the commonest, and the least likely to matter.
  std::stable_partition(warnings.begin(), warnings.end(), [](auto& warning) {
    return !contains(warning, "unused") && !contains(warning, "not used");
  });
  if (warnings.size() > most_warnings + 1) {
    warnings[most_warnings] = fmt::format("and {} more warnings", warnings.size() - most_warnings);
    warnings.resize(most_warnings + 1);
  }
  return warnings;
}

std::string redefined_type_in(const Files& solution) {
  const std::set<std::string> types{"int",   "long",   "short",    "char",  "bool",
                                    "float", "double", "unsigned", "size_t"};
  for (const auto& [file, source] : solution) {
    const auto lines = lines_of(code_only(source));
    for (std::size_t index = 0; index < lines.size(); ++index) {
      std::istringstream words(replaced(lines[index], "#", "# "));
      std::string sign, directive, name;
      words >> sign >> directive >> name;
      if (sign != "#" || directive != "define" || !types.contains(name)) continue;
      return printable(
          fmt::format("{}:{}: `#define {}` also changes the types that the course's headers ask "
                      "for. Remove it.",
                      file, index + 1, name));
    }
  }
  return "";
}

}  // namespace assay
