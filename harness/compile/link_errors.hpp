#pragma once

#include <optional>
#include <string>
#include <vector>

namespace assay {

struct LinkError {
  enum Kind { undefined, duplicate, too_large };

  Kind kind;
  std::string
      symbol{};  ///< mangled or not, as the linker chose; without Apple's leading underscore
};

/// What this line of a compiler's output reports, if it comes from GNU ld, gold, mold, lld or
/// Apple's linker.
std::optional<LinkError> link_error_at(const std::vector<std::string>& lines, std::size_t index);

/// The symbols of all errors of this kind, each once.
std::vector<std::string> symbols_in(const std::string& output, LinkError::Kind kind);

/// The symbol itself unless it is a mangled name.
std::string demangled(const std::string& symbol);

/// "push" for the symbol of Ring<int>::push[abi:cxx11](int).
std::string plain_name_of(const std::string& symbol);

}  // namespace assay
