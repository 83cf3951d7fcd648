#pragma once

#include <string>

// In a reference, the lines from `// BEGIN SOLUTION` to `// END SOLUTION` are what a stub leaves
// out. These throw InputError, naming `file`, for a marker without its partner.
namespace assay {

bool has_solution_markers(const std::string& source);

/// With a call of not_implemented for each marked part of a function, and a comment for the others.
std::string stub_from_markers(const std::string& reference, const std::string& file);

/// Why `stub` is not the reference with something else in place of its marked parts; else empty.
std::string drift_between(const std::string& reference, const std::string& stub,
                          const std::string& file);

}  // namespace assay
