#pragma once

#include <string>

#include "support/files.hpp"

// What a file's text shows of the libraries for testing. None of this decides a mark by itself.
namespace assay {

/// Whether it includes a header whose name has one of these parts.
bool includes_any(const std::string& source, std::initializer_list<std::string_view> parts);

inline bool includes_googletest(const std::string& source) {
  return includes_any(source, {"gtest/", "gmock/"});
}

/// "Catch2" or "doctest" if the source includes it; else empty.
std::string other_framework_in(const std::string& source);

/// The error for a file of tests that is written for such a framework.
std::string refusal_of(const std::string& path, const std::string& framework);

/// Whether the source has a name that one of GoogleTest's macros has, or might have.
bool shares_a_name_with_googletest(const std::string& source);

/// Whether it defines a macro before it includes GoogleTest, which that macro may configure.
bool defines_macro_before_googletest(const std::string& source);

/// How a student's file could keep a test from failing, or "". One that is `in_tests` is included
/// by them.
std::string meddling_with_tests(const std::string& source, bool in_tests);

}  // namespace assay
