#pragma once

#include <optional>

#include "compile/cache.hpp"
#include "compile/diagnostics.hpp"
#include "compile/installation.hpp"
#include "compile/toolchain.hpp"
#include "course/exercise.hpp"
#include "process/confinement.hpp"

namespace assay {

/// Three headers of the bundled course's common/ were released as assay/NAME.hpp. This gives their
/// contents under those paths.
Files moved_headers(const fs::path& home);

/// Compiles an exercise's parts. Safe for many threads. An error in the course's own sources is
/// an InputError that quotes the compiler.
class Builder {
 public:
  Builder(const Installation& installation, Flavor flavor);

  const Cache& cache() const { return cache_; }
  const Toolchain& toolchain() const { return toolchain_; }

  /// Cache keys that cover all inputs of the checks' library, and all of a runner's except the
  /// solution.
  Digest checks_digest(const Exercise& exercise) const;
  Digest runner_digest(const Exercise& exercise) const;

  /// The visible and hidden checks, for the judge to load.
  fs::path checks_library(const Exercise& exercise) const;

  /// Builds `folder`/runner. Every solution, the reference too, is built by this.
  std::optional<BuildFailure> build_runner(const Exercise& exercise, const Files& solution,
                                           const fs::path& folder,
                                           const Confinement& confine) const;

  /// Parts that suites and a student's own programs are built from too.
  fs::path headers() const;
  fs::path prelude() const;
  fs::path trials(const Exercise& exercise) const;  ///< unless the student writes a header
  const Files& runtime_sources() const { return runtime_; }
  Digest shared_digest() const { return Digest(runtime_digest_).add(prelude_digest_.text()); }

 private:
  Digest trials_digest(const Exercise& exercise) const;

  fs::path runtime() const;
  fs::path checks_prelude() const;

  Cache cache_;
  Toolchain toolchain_;
  Files headers_;  ///< instruments/ and api/
  Files runtime_;  ///< runner/
  std::string prelude_;
  Digest headers_digest_;
  Digest runtime_digest_;
  Digest prelude_digest_;
};

}  // namespace assay
