#pragma once

#include <cstdlib>
#include <optional>
#include <string>

namespace assay {

/// The value of a text such as "-1.5" or "2e3", if that is all of it. Before version 20, libc++ has
/// no std::from_chars for this.
inline std::optional<double> decimal_in(const std::string& text) {
  if (text.empty() || text.starts_with('+') ||
      text.find_first_not_of("0123456789.eE+-") != std::string::npos)
    return std::nullopt;
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  return *end == '\0' ? std::optional(value) : std::nullopt;
}

}  // namespace assay
