#pragma once

#include <string>
#include <vector>

namespace assay {

/// A place that the compiler names in the chain that leads to an error.
struct Mention {
  std::string place;     ///< starts with "file:line:"
  std::string instance;  ///< of the template that it lies in, as g++ writes it; else empty
};

struct CompileError {
  std::vector<Mention> mentions;  ///< innermost first
  std::string text;
};

std::vector<CompileError> errors_in(const std::string& output);

}  // namespace assay
