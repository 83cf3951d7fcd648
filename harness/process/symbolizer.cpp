#include "process/symbolizer.hpp"

#include <cstdlib>

#include "support/text.hpp"

namespace assay {
namespace {

/// Each also names the functions that were inlined. atos comes before llvm-symbolizer, which on
/// macOS finds no lines in a program that was linked from object files.
std::vector<Arguments> symbolizer_calls(const std::string& program) {
  return {{"addr2line", "-i", "-e", program},
          {"atos", "-i", "-fullPath", "-o", program},
          {"llvm-symbolizer", "--inlines", "--functions=none", "--output-style=GNU",
           "--obj=" + program}};
}

}  // namespace

Arguments symbolizer_names() {
  Arguments names;
  for (const auto& call : symbolizer_calls("")) names.push_back(call.front());
  return names;
}

Arguments symbolizer_for(const fs::path& program) {
  for (Arguments call : symbolizer_calls(program)) {
    const auto found = find_program(call.front());
    if (!found) continue;
    call.front() = *found;
    return call;
  }
  return {};
}

std::vector<std::string> places_in(std::string_view output) {
  std::vector<std::string> places;
  for (std::string line : lines_of(output)) {
    line = line.substr(0, line.rfind(" (discriminator "));
    // atos writes "push(int) (in runner) (folder/file.cpp:12)".
    const auto start = line.find(") (", line.rfind(" (in "));
    if (start != std::string::npos && line.ends_with(')'))
      line = line.substr(start + 3, line.size() - start - 4);
    const auto colon = line.rfind(':');
    if (colon != std::string::npos && std::atoi(&line[colon + 1]) > 0)
      places.push_back(fs::path(line).lexically_normal().generic_string());
  }
  return places;
}

std::optional<std::uint64_t> address_in_frame(const std::string& line, const fs::path& program) {
  // "#1 0x4011d6  (/folder/runner+0x4011d6)", and on macOS "(/folder/runner:arm64+0x100003f2c)".
  const auto offset = line.rfind("+0x");
  if (offset == std::string::npos) return std::nullopt;
  const auto start = line.find_last_of("/(", offset) + 1;
  const std::string module = line.substr(start, offset - start);
  if (module.substr(0, module.find(':')) != program.filename()) return std::nullopt;
  return std::strtoull(&line[offset + 1], nullptr, 16);
}

}  // namespace assay
