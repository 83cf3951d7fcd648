#pragma once

#include <string>

// As much of C++ as can be read without a compiler.
namespace assay {

/// Whether it can be part of a name.
bool is_word(char letter);

/// The source with its comments and literal texts blanked. Everything else keeps its place.
std::string code_only(std::string source);

}  // namespace assay
