#pragma once

#include <set>

#include "compile/installation.hpp"
#include "support/files.hpp"

// What an assignment's own CMakeLists.txt or Makefile would do. They are programs, and so run only
// in the sandbox.
namespace assay {

/// All paths are from the assignment's folder, and "." stands for that in a definition.
struct CompilerCall {
  std::set<std::string> sources{};
  std::vector<std::string> definitions{};
  std::vector<std::string> include_folders{};
  int standard = 17;  ///< what compilers take when they are not told
};

struct BuildDescription {
  std::string file{};     ///< the one that was asked; empty if there is none
  std::string trouble{};  ///< why it gave no call for any test; else empty
  std::vector<CompilerCall> calls{};
  Files generated{};  ///< headers and data that it puts into the build folder
};

bool is_build_file(const std::string& path);

/// `files` are the assignment's, and `tests` some of their paths.
BuildDescription describe_build(const Installation& installation, const Files& files,
                                const std::set<std::string>& tests);

}  // namespace assay
