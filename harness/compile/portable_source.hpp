#pragma once

#include <string>

namespace assay {

/// What a student's `main` is compiled as, so that it displaces no other.
inline constexpr char renamed_main[] = "students_own_main";

/// A student's file as the compiler gets it, line for line. Unusual blanks become spaces, and an
/// attribute that would switch a sanitizer off loses its meaning.
std::string as_compiled(std::string source);

std::string with_main_renamed(std::string source);

}  // namespace assay
