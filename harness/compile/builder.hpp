#pragma once

#include "compile/cache.hpp"
#include "compile/installation.hpp"
#include "compile/toolchain.hpp"
#include "course/exercise.hpp"

namespace assay {

/// Three headers of the bundled course's common/ were released as assay/NAME.hpp. This gives their
/// contents under those paths.
Files moved_headers(const fs::path& home);

/// Compiles what no solution has a part in: the harness's own pieces, and an exercise's checks.
/// Safe for many threads. An error in the course's sources is an InputError that quotes the
/// compiler.
class Builder {
 public:
  Builder(const Installation& installation, Flavor flavor);

  const Cache& cache() const { return cache_; }
  const Toolchain& toolchain() const { return toolchain_; }

  /// Cache keys: for all that the harness adds to a program, and for the checks' library.
  Digest digest() const { return digest_; }
  Digest checks_digest(const Exercise& exercise) const;

  /// The visible and hidden checks, for the judge to load.
  fs::path checks_library(const Exercise& exercise) const;

  /// The object of trials.cpp, unless the student writes a header.
  fs::path trials(const Exercise& exercise) const;

  /// A folder with instruments/ and api/.
  fs::path headers() const;

  /// A folder with the prelude, precompiled as first.hpp and compiled as prelude.o.
  fs::path prelude() const;

  /// A folder with `text`, precompiled as first.hpp. It may include the runners' headers.
  fs::path precompiled(const Arguments& compiler, const std::string& text) const;

  /// Nothing if GoogleTest accepts the suite's standard, else the flag for the oldest that it does.
  Arguments standard_for_googletest(const Exercise& exercise) const;

  /// A folder with first.o and runtime.o, between which a solution is linked to be run in each way.
  enum class Runtime { trials, class_trials, suite, own_main, own_tests };
  fs::path runtime(Runtime runtime) const;

 private:
  Cache cache_;
  Toolchain toolchain_;
  Files headers_;
  Files runtime_sources_;
  std::string prelude_;
  Digest headers_digest_;
  Digest digest_;
};

/// trials.cpp, and all that it may include.
std::string trials_source(const Exercise& exercise);
Files trial_sources(const Exercise& exercise);

/// The flags with which to find an exercise's interface and checks.
Arguments include_flags(const Exercise& exercise);

}  // namespace assay
