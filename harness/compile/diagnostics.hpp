#pragma once

#include <optional>
#include <string>

#include "results/results.hpp"
#include "support/files.hpp"

namespace assay {

struct BuildFailure {
  Status status = Status::build_failed;
  std::string message{};
  std::string file{};
  int line = 0;
};

/// "file:12:5: error: ...". Only a compiler writes these, and they may quote the student's text.
bool is_error_in_source(const std::string& line);

std::string never_defined(const std::string& symbol, const Files& solution = {});

/// The student's own first errors out of a compiler's or linker's output. Nothing if the output
/// names no error, which points to a fault of the machine.
std::optional<BuildFailure> read_diagnostics(const std::string& output, const std::string& exercise,
                                             const Files& solution);

}  // namespace assay
