#pragma once

#include <set>
#include <string>
#include <vector>

#include "support/files.hpp"

// As much of C++ as can be read without a compiler.
namespace assay {

/// Whether it can be part of a name.
bool is_word(char letter);

/// The source with its comments and literal texts blanked. Everything else keeps its place.
std::string code_only(std::string source);

/// The number of the line on which this place lies.
int line_at(std::string_view source, std::size_t place);

struct Include {
  std::string name;
  std::size_t place;  ///< of the sign before the name, which is " or <
};

/// The #include lines, or only what they name, whether or not a condition leaves them out.
std::vector<Include> include_lines(const std::string& source);
std::vector<std::string> includes_of(const std::string& source);

/// Those of `files` that `start`, one of them, includes, directly or not. An #include stands for
/// every file whose path ends as it does.
Files included_by(const std::string& start, const Files& files);

bool defines_main(const std::string& source);

/// A function's body, from its opening to its closing brace.
struct Body {
  std::size_t open;
  std::size_t close;
  int first_line;
  int last_line;
  std::string name{};  ///< without its class or namespace
};

/// The bodies that lie in no other body. That includes those of tests, since TEST(A, B) looks like
/// a function's head.
std::vector<Body> function_bodies(const std::string& source);

struct Declaration {
  std::size_t start;
  std::size_t end;
};

/// Those that lie in nothing but namespaces, and the calls of macros there.
std::vector<Declaration> top_level_declarations(const std::string& source);

/// Of the functions and classes that it defines, without what they lie in.
std::set<std::string> defined_names(const std::string& source);

struct Token {
  std::string text;  ///< a name, a number or one sign
  std::size_t place;
};

/// Of the code alone, without comments, literal texts and directives.
std::vector<Token> tokens_of(const std::string& source);

}  // namespace assay
