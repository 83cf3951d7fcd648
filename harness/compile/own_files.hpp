#pragma once

#include <set>

#include "compile/workspace.hpp"
#include "course/own_includes.hpp"

namespace assay {

/// Some of a student's files, with all of their others that those include.
struct Reach {
  Files files{};                     ///< as the compiler gets them, from the course's root
  std::set<std::string> included{};  ///< by another file, and so not to be compiled by themselves
  std::vector<std::string> notes{};
};

/// Follows a solution's includes with the preprocessor. Safe for many threads.
class OwnFiles {
 public:
  /// `call` compiles a solution's file, and `given` are the course's files that it may include.
  OwnFiles(Workspace& workspace, const Exercise& exercise, const Solution& solution, Arguments call,
           const Files& given);

  /// Adds `roots`, named as in the solution, to `reach`.
  Reach extended(Reach reach, const std::vector<std::string>& roots) const;

 private:
  /// Returns whether the preprocessor has more to find because of this file.
  bool add(const std::string& file, Reach& reach) const;

  Workspace& workspace_;
  std::string folder_;
  const Solution& solution_;
  Arguments call_;
  const Files& given_;
  IncludeMender mender_;
};

}  // namespace assay
