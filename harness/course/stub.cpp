#include "course/stub.hpp"

#include <algorithm>

#include "course/source_code.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {
std::int64_t unwritten_calls(const Files& files) {
  std::int64_t count = 0;
  for (const auto& file : files) {
    for (const auto& line : lines_of(code_only(source_text(file.second))))
      count += contains(line, "not_implemented(") ? 1 : 0;
  }
  return count;
}

std::string without_layout(std::string_view text) {
  std::string kept;
  for (const auto& line : lines_of(text)) {
    if (!trimmed(line).empty()) kept.append(trimmed(line)) += '\n';
  }
  return kept;
}

bool is_same_text(std::string_view first, std::string_view second) {
  return first == second ||
         without_layout(source_text(first)) == without_layout(source_text(second));
}

fs::path path_of_stub_copy(const Exercise& exercise, const std::string& file) {
  return fs::path(Exercise::copy_in_handout) / "stubs" / exercise.name / (file + ".stub");
}

Files stub_in_handout(const Exercise& exercise) {
  Files stub;
  for (const auto& file : exercise.student_files) {
    const fs::path copy = exercise.root / path_of_stub_copy(exercise, file);
    if (!fs::is_regular_file(copy)) return {};
    stub[file] = read_file(copy);
  }
  return stub;
}

bool looks_like_stub(const Exercise& exercise, const Files& files) {
  if (files.size() < exercise.student_files.size()) return false;
  if (exercise.stubs > 0) return unwritten_calls(files) == exercise.stubs;
  // Without `stubs` in exercise.toml, only the instructor's copy can be assumed to hold no
  // student's work.
  return exercise.has_reference() &&
         (unwritten_calls(files) > 0 || (exercise.is_free_form() && files != exercise.reference()));
}

Files stub_of(const Exercise& exercise) {
  if (Files copy = stub_in_handout(exercise); !copy.empty()) return copy;
  const Files files = exercise.working_copy();
  return looks_like_stub(exercise, files) ? files : Files();
}

bool is_same_as_stub(const Files& files, const Files& stub) {
  return !stub.empty() && std::all_of(stub.begin(), stub.end(), [&](const auto& file) {
    return files.contains(file.first) && is_same_text(files.at(file.first), file.second);
  });
}

bool is_untouched(const Exercise& exercise) {
  return is_same_as_stub(exercise.working_copy(), stub_of(exercise));
}

}  // namespace assay
