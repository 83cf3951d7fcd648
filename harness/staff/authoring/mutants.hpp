#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"

namespace assay {

struct Mutant {
  std::string file;
  int line;
  std::string change;  ///< the line as it now reads, and what was done to it
  Files files;
};

/// Each copy of the solution with one comparison flipped, one value off by one, one operator
/// swapped or one statement dropped. It reads text, not C++: binary operators need a space on both
/// sides, and a few copies will not compile.
std::vector<Mutant> mutants_of(const Files& solution);

}  // namespace assay
