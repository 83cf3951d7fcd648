#include "compile/diagnostics.hpp"

#include <algorithm>
#include <cstdlib>

#include "compile/link_errors.hpp"
#include "course/exercise.hpp"
#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr std::size_t most_errors = 3;

using Lines = std::vector<std::string>;

bool is_error(const std::string& line) {
  return !line.starts_with(' ') &&
         contains_any(line, {": error: ", ": fatal error: ", ": Error: "}) &&
         !contains_any(line, {"linker command failed", "ld returned", "too many errors"});
}

/// Object files have temporary names, which mean nothing to a student and change with each run.
std::string link_error(const LinkError& error, const Files& solution) {
  if (error.kind == LinkError::too_large) return "The solution's global variables are too large.";
  if (error.kind == LinkError::undefined) return never_defined(error.symbol, solution);
  return demangled(error.symbol) + " is defined twice.";
}

class Reader {
 public:
  Reader(const std::string& output, const std::string& exercise, const Files& solution)
      : lines_(lines_of(output)), folder_("exercises/" + exercise + "/"), solution_(solution) {}

  std::optional<BuildFailure> read() {
    Lines errors;
    for (std::size_t index = 0; index < lines_.size() && errors.size() < most_errors; ++index) {
      std::string error;
      if (const auto from_linker = link_error_at(lines_, index)) {
        error = link_error(*from_linker, solution_);
      } else if (is_error(lines_[index])) {
        error = compile_error(index);
      }
      if (!error.empty() && std::count(errors.begin(), errors.end(), error) == 0)
        errors.push_back(error);
    }
    if (errors.empty()) {
      // A macro or a #line of the student's can put the error into any file.
      const auto anywhere = std::find_if(lines_.begin(), lines_.end(), is_error_in_source);
      if (anywhere == lines_.end()) return std::nullopt;
      errors.push_back(shortened(*anywhere, 300));
    }
    failure_.message = printable(joined(errors, "\n"));
    return failure_;
  }

 private:
  /// Notes the first location in a student's file that the errors give.
  bool is_students(const std::string& written) {
    // A test may include "../queue.h".
    const std::string line = fs::path(written).lexically_normal();
    return std::any_of(solution_.begin(), solution_.end(), [&](const auto& file) {
      const std::string prefix = folder_ + file.first + ":";
      const auto at = line.find(prefix);
      const int number = at == std::string::npos ? 0 : std::atoi(&line[at + prefix.size()]);
      if (number > 0 && failure_.line == 0) failure_ = {.file = file.first, .line = number};
      return number > 0;
    });
  }

  std::string with_excerpt(std::size_t index) const {
    std::string text = shortened(lines_[index], 300);
    for (std::size_t next = index + 1; next < std::min(index + 4, lines_.size()); ++next) {
      const auto& line = lines_[next];
      if (contains_any(line, {": note: ", "error: ", " generated.", "terminated", "In file",
                              ": In ", ": At "}))
        break;
      text += "\n" + shortened(line, 160);
    }
    return text;
  }

  /// An error inside a header is shown with the student's line that led to it. g++ names that
  /// line before the error, clang after it.
  std::string compile_error(std::size_t index) {
    if (is_students(lines_[index])) return with_excerpt(index);
    std::vector<std::size_t> around;
    for (std::size_t before = index; before > 0 && !is_error(lines_[before - 1]); --before)
      around.push_back(before - 1);
    for (std::size_t after = index + 1; after < lines_.size() && !is_error(lines_[after]); ++after)
      around.push_back(after);
    // The line that uses a template says more than the #include, which clang names first.
    std::stable_partition(around.begin(), around.end(), [&](std::size_t other) {
      return other > index && contains(lines_[other], "requested here");
    });
    std::string error = shortened(lines_[index], 300);
    for (const std::size_t other : around) {
      if (contains_any(lines_[other], {"required from", "note: ", "included from"}) &&
          is_students(lines_[other]))
        return shortened(lines_[other], 200) + "\n" + error;
    }
    return contains_any(error, {folder_, ": Error: ", "<inline asm>"}) ? error : "";
  }

  Lines lines_;
  std::string folder_;
  const Files& solution_;
  BuildFailure failure_;
};

}  // namespace

bool is_error_in_source(const std::string& line) {
  const auto end = std::min(line.find(": error: "), line.find(": fatal error: "));
  return is_error(line) && end != std::string::npos && end > 0 &&
         is_number(line.substr(end - 1, 1));
}

std::string never_defined(const std::string& symbol, const Files& solution) {
  const std::string name = shortened(demangled(symbol), 300);
  const bool is_instance = contains(name.substr(0, name.find('(')), "<");
  for (const auto& [file, text] : is_instance ? solution : Files()) {
    if (!is_translation_unit(file) || !contains(text, "template") ||
        !defined_names(text).contains(plain_name_of(symbol)))
      continue;
    return name + " is a template, and its code is in " + file +
           ", where its users cannot see it. That code belongs in the header.";
  }
  return name + " is used but never defined. Do its name and parameters match the declaration?";
}

std::optional<BuildFailure> read_diagnostics(const std::string& output, const std::string& exercise,
                                             const Files& solution) {
  return Reader(output, exercise, solution).read();
}

}  // namespace assay
