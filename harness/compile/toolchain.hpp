#pragma once

#include <string>

#include "process/process.hpp"
#include "support/digest.hpp"

namespace assay {

enum class Flavor {
  checked,    ///< under ASan and UBSan; all grades come from this
  debug,      ///< the same, with variables for a debugger
  plain,      ///< where sanitizers cannot run
  optimized,  ///< for many seeds on solutions known to be sound; the counts are the same
};

/// The compiler that built Assay, and the flags for each kind of source.
class Toolchain {
 public:
  explicit Toolchain(Flavor flavor) : flavor_(flavor) {}

  Flavor flavor() const { return flavor_; }
  bool sanitized() const { return flavor_ == Flavor::checked || flavor_ == Flavor::debug; }

  /// Changes with the compiler, the assembler, the linker, and the user's flags and search paths.
  static Digest identity();
  static std::string name();  ///< "g++ 12.2.0"

  /// Each begins with the compiler.
  static Arguments for_checks();
  static Arguments for_probe();
  Arguments for_runtime() const;
  Arguments for_trials() const;
  Arguments for_solution() const;
  Arguments for_cutting() const;
  Arguments for_tests() const;  ///< of a suite, into which a solution's headers are compiled

  /// Linker flags, to be put after the compiler flags above.
  static Arguments for_linking_checks();
  Arguments for_linking() const;
  static Arguments for_dropping_unused();

  static Arguments for_listing_symbols();
  static std::optional<fs::path> objcopy();  ///< macOS has none

  /// GoogleTest, gMock and RapidCheck, as the judge has them.
  static std::vector<fs::path> test_library_folders();  ///< of their headers
  static Arguments test_library_flags();
  static std::vector<fs::path> test_libraries();

  static std::string precompiled_extension();

  /// Those of CXX, CXXFLAGS and LDFLAGS that only Assay itself was built with.
  static Arguments flags_left_out();

  /// NAME=value each: where a program that this compiler built finds its libraries.
  static Arguments library_path();

  /// What the compiler and its programs must read besides the system's folders.
  static std::vector<fs::path> own_folders();

  /// A compiler call that sees nothing of the user's environment but the search paths.
  static Command command(Arguments arguments, const fs::path& folder);

 private:
  Arguments shared_flags() const;

  Flavor flavor_;
};

}  // namespace assay
