#include "compile/unusable_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {

std::optional<BuildFailure> why_unusable(const Exercise& exercise, const Files& solution) {
  for (const auto& file : exercise.student_files) {
    if (!solution.contains(file)) return {{Status::missing, "There is no file " + file + "."}};
  }
  for (const auto& [file, text] : solution) {
    const std::string what = other_than_text(text);
    if (what.empty()) continue;
    return {{.message = fmt::format(
                 "{} is {}, and not plain text. Save your code as text, from a code editor.", file,
                 what),
             .file = file}};
  }
  const auto has_text = [](const auto& file) { return !trimmed(file.second).empty(); };
  if (std::any_of(solution.begin(), solution.end(), has_text)) return std::nullopt;
  const std::string& file = exercise.student_files.front();
  return {{.message = file + " is empty. Was it saved?", .file = file}};
}

}  // namespace assay
