#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "process/process.hpp"

// From a frame of a sanitizer's stack trace to a line of source.
namespace assay {

/// The programs that can do it, in the order of preference.
Arguments symbolizer_names();

/// A call of the first of them that is installed, to be followed by addresses in `program`. Empty
/// if there is none.
Arguments symbolizer_for(const fs::path& program);

/// "folder/file.cpp:12" for each frame with a known line in a symbolizer's output.
std::vector<std::string> places_in(std::string_view output);

/// Nothing unless this line of a stack trace is a frame in `program`.
std::optional<std::uint64_t> address_in_frame(const std::string& line, const fs::path& program);

}  // namespace assay
