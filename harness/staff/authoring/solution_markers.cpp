#include "staff/authoring/solution_markers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "course/source_code.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr std::string_view stub_include = "#include \"assay/not_implemented.hpp\"";

bool is_marker(std::string_view line, std::string_view word) {
  line = trimmed(line);
  if (!line.starts_with("//")) return false;
  line = trimmed(line.substr(std::min(line.find_first_not_of('/'), line.size())));
  return line.starts_with(word) && line.substr(word.size()).starts_with(" SOLUTION");
}

/// Open and marked parts take turns, and the first and the last are open.
struct Part {
  int first_line;  ///< of a marked part, that of its marker
  std::vector<std::string> lines{};
};

std::vector<Part> parts_of(const std::string& reference, const std::string& file) {
  std::vector<Part> parts{{1}};
  int number = 0;
  for (const auto& line : lines_of(reference)) {
    ++number;
    const bool is_marked = parts.size() % 2 == 0;
    if (is_marker(line, is_marked ? "END" : "BEGIN")) {
      parts.push_back({is_marked ? number + 1 : number});
    } else if (has_solution_markers(line)) {
      throw InputError(fmt::format("{}:{}: expected // {} SOLUTION, on a line of its own", file,
                                   number, is_marked ? "END" : "BEGIN"));
    } else {
      parts.back().lines.push_back(line);
    }
  }
  if (parts.size() % 2 == 0)
    throw InputError(
        fmt::format("{}:{}: this // BEGIN SOLUTION has no END", file, parts.back().first_line));
  return parts;
}

/// A formatter may join the lines round a short gap, so blanks and line ends do not count.
std::string without_blanks(std::string text) {
  text = replaced(text, stub_include, "");
  std::erase_if(text, [](unsigned char letter) { return std::isspace(letter) != 0; });
  return text;
}

}  // namespace

bool has_solution_markers(const std::string& source) {
  return contains_any(source, {"BEGIN SOLUTION", "END SOLUTION"});
}

std::string stub_from_markers(const std::string& reference, const std::string& file) {
  const auto parts = parts_of(reference, file);
  const auto lines = lines_of(reference);
  const auto bodies = function_bodies(reference);
  std::string stub;
  for (std::size_t index = 0; index < parts.size(); index += 2) {
    for (const auto& line : parts[index].lines) stub += line + "\n";
    if (index + 1 == parts.size()) break;
    const int number = parts[index + 1].first_line;
    const bool is_in_function = std::any_of(bodies.begin(), bodies.end(), [&](const Body& body) {
      // An unwritten destructor only leaks, and must not end every case.
      const auto head = reference.rfind(body.name, body.open);
      return body.first_line < number && number < body.last_line &&
             (head == 0 || reference[head - 1] != '~');
    });
    const std::string& marker = lines[number - 1];
    stub += marker.substr(0, marker.find('/')) +
            (is_in_function ? "assay::not_implemented();\n" : "// TODO\n");
  }
  if (!contains(stub, "assay::not_implemented();") || contains(stub, stub_include)) return stub;
  const auto once = stub.find("#pragma once\n");
  return stub.insert(once == std::string::npos ? 0 : stub.find('\n', once) + 1,
                     std::string(stub_include) + "\n");
}

std::string drift_between(const std::string& reference, const std::string& stub,
                          const std::string& file) {
  const auto parts = parts_of(reference, file);
  if (has_solution_markers(stub))
    return file + ": the stub has a marker, and so may have the solution";
  const std::string have = without_blanks(stub);
  std::size_t next = 0;
  for (std::size_t index = 0; index < parts.size(); index += 2) {
    const auto& [first_line, lines] = parts[index];
    const std::string wanted = without_blanks(joined(lines, ""));
    const bool is_last = index + 1 == parts.size();
    const std::size_t start = is_last ? have.rfind(wanted) : have.find(wanted, next);
    if (start == std::string::npos || start < next || (index == 0 && start > 0) ||
        (is_last && !have.ends_with(wanted))) {
      const auto absent = std::find_if(lines.begin(), lines.end(), [&](const std::string& line) {
        return have.find(without_blanks(line), next) == std::string::npos;
      });
      if (absent == lines.end())
        return fmt::format("{}:{}: the stub differs from the unmarked lines that start here", file,
                           first_line);
      return fmt::format("{}:{}: the stub lacks this line: {}", file,
                         first_line + (absent - lines.begin()), shortened(trimmed(*absent), 100));
    }
    const std::string secret = index == 0 ? "" : without_blanks(joined(parts[index - 1].lines, ""));
    if (!secret.empty() && contains(have.substr(next, start - next), secret))
      return fmt::format("{}:{}: the stub has the lines that are marked here", file,
                         parts[index - 1].first_line);
    next = start + wanted.size();
  }
  return "";
}

}  // namespace assay
