#pragma once

#include <list>

#include "compile/builder.hpp"

namespace assay {

/// One file with tests, linked with the suite's helper files and a solution.
struct BuiltProgram {
  std::string source;
  std::optional<BuildFailure> failure{};  ///< then there is no runner
  fs::path runner{};
  Files data{};
};

struct BuiltSuite {
  std::vector<BuiltProgram> programs;
  std::string warnings;                ///< as the compiler wrote them, for all but the hidden tests
  std::list<TemporaryFolder> scratch;  ///< holds the runners of an untrusted solution
};

/// Compiles a suite with a solution. Each file with tests becomes a program of its own, since such
/// files often each have a `main` and helpers of the same names. Safe for many threads.
class SuiteBuilder {
 public:
  SuiteBuilder(const Installation& installation, const Builder& builder);

  /// A cache key for the harness's part of a suite's runners.
  Digest digest() const;

  /// `programs` are the files that have tests; if it is empty, they are found out. With `confine`
  /// the solution is untrusted, and nothing that it touched enters the cache. Throws BuildFailure
  /// if the solution's own files do not compile.
  BuiltSuite build(const Exercise& exercise, const Files& solution,
                   const std::vector<std::string>& programs,
                   const std::optional<Confinement>& confine) const;

 private:
  class Build;

  fs::path runtime() const;
  fs::path precompiled(const Arguments& compiler, const std::string& text) const;

  const Builder& builder_;
  Files sources_;  ///< suite_runner/
};

}  // namespace assay
