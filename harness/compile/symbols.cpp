#include "compile/symbols.hpp"

#include <dlfcn.h>

#include <algorithm>

#include "compile/link_errors.hpp"
#include "compile/toolchain.hpp"
#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {

Arguments Symbols::listed_after(const Arguments& call) {
  Arguments nm = Toolchain::for_listing_symbols();
  std::transform(nm.begin(), nm.end(), nm.begin(), shell_quoted);
  return Arguments{"/bin/sh", "-c", "\"$@\" && exec " + joined(nm, " ") + " unit.o >unit.symbols",
                   "sh"} +
         call;
}

Symbols::Symbols(const fs::path& object) {
  const fs::path list = fs::path(object).replace_extension("symbols");
  if (!fs::exists(list)) return;
  for (const auto& line : lines_of(read_file(list))) {
    const auto blank = line.find(' ');
#ifdef __APPLE__
    constexpr std::size_t start = 1;  // after an underscore
#else
    constexpr std::size_t start = 0;
#endif
    if (blank != std::string::npos) letters_[line.substr(start, blank - start)] = line[blank + 1];
  }
}

bool Symbols::mentions_part(std::string_view part) const {
  return std::any_of(letters_.begin(), letters_.end(),
                     [&](const auto& symbol) { return contains(symbol.first, part); });
}

std::vector<std::string> Symbols::defined_among(const std::vector<std::string>& symbols) const {
  std::vector<std::string> wanted = symbols;
  std::transform(wanted.begin(), wanted.end(), wanted.begin(), demangled);
  std::vector<std::string> defined;
  for (const auto& [symbol, letter] : letters_) {
    if (contains("TDBRSWVu", {&letter, 1}) &&
        std::count(wanted.begin(), wanted.end(), demangled(symbol)) > 0)
      defined.push_back(symbol);
  }
  return defined;
}

std::vector<std::string> Symbols::exclusive() const {
  std::vector<std::string> symbols;
  for (const auto& [symbol, letter] : letters_) {
    if (contains("TDBR", {&letter, 1})) symbols.push_back(symbol);
  }
  return symbols;
}

std::map<std::string, bool> Symbols::also_defined_by(const Symbols& other) const {
  std::map<std::string, bool> shared;
  for (const auto& [symbol, letter] : letters_) {
    const auto theirs = other.letters_.find(symbol);
    if (theirs == other.letters_.end()) continue;
    const std::string both{letter, theirs->second};
    // 'n' names a group of constructors or destructors, of which the linker also keeps only one.
    if (both.find_first_not_of(symbol.starts_with("_ZT") ? "TDBRV" : "TDBRWn") == std::string::npos)
      shared[symbol] = both.find_first_of("TDBR") != std::string::npos;
  }
  return shared;
}

std::vector<std::string> Symbols::variables_named_as_in_libraries() const {
  std::vector<std::string> symbols;
  for (const auto& [symbol, letter] : letters_) {
    if (contains("DBRVu", {&letter, 1}) && std::all_of(symbol.begin(), symbol.end(), is_word) &&
        !symbol.starts_with('_') && dlsym(RTLD_DEFAULT, symbol.c_str()) != nullptr)
      symbols.push_back(symbol);
  }
  return symbols;
}

}  // namespace assay
