#pragma once

#include "course/exercise.hpp"

// The one place that decides whether files are still the stub.
namespace assay {

/// The calls of not_implemented, outside comments and strings.
std::int64_t unwritten_calls(const Files& files);

/// Equal but for the indentation, line ends and blank lines that editors change unasked.
bool is_same_text(std::string_view first, std::string_view second);
std::string without_layout(std::string_view text);

/// Where a handout keeps its copy of a stub, from its root. It does not end in .cpp, so grading
/// never takes it for an answer.
fs::path path_of_stub_copy(const Exercise& exercise, const std::string& file);

/// Empty if there is no such copy.
Files stub_in_handout(const Exercise& exercise);

/// Whether these files, of an exercise with no such copy, can only be what students start from.
bool looks_like_stub(const Exercise& exercise, const Files& files);

/// The files as students get them: a handout's copy, or else the working copy unless it was worked
/// on. Empty if neither is at hand.
Files stub_of(const Exercise& exercise);

/// False if `stub` is empty.
bool is_same_as_stub(const Files& files, const Files& stub);
bool is_untouched(const Exercise& exercise);

}  // namespace assay
