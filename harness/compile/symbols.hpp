#pragma once

#include <map>
#include <string>
#include <vector>

#include "process/process.hpp"

// What an object file defines and needs, according to `nm`.
namespace assay {

/// nm's letter for each symbol, by its mangled name.
class Symbols {
 public:
  /// A compiler's `call` that writes unit.o, extended to list its symbols beside it.
  static Arguments listed_after(const Arguments& call);

  /// Empty for an object that was not compiled by such a call.
  explicit Symbols(const fs::path& object);

  bool mentions(const std::string& symbol) const { return letters_.contains(symbol); }
  bool mentions_part(std::string_view part) const;

  /// Those of `symbols`, mangled or not, that it defines.
  std::vector<std::string> defined_among(const std::vector<std::string>& symbols) const;

  /// What it defines, and no other object may define too.
  std::vector<std::string> exclusive() const;

  /// The functions, variables and tables of classes that both define, each with whether that is an
  /// error. If it is none, the linker keeps one copy for both.
  std::map<std::string, bool> also_defined_by(const Symbols& other) const;

  /// A global variable's symbol is its bare name, so one named `signal` or `read` would take the
  /// place of the C library's function in the whole program.
  std::vector<std::string> variables_named_as_in_libraries() const;

 private:
  std::map<std::string, char> letters_;
};

}  // namespace assay
