#pragma once

#include "process/process.hpp"

namespace assay {

/// The flags that Assay was built with. Exercises get only those that choose or locate a part of
/// the toolchain, since any other could change a grade.
struct UserFlags {
  Arguments for_compiling{};  ///< for every call
  Arguments for_linking{};
  Arguments folders{};  ///< that these two name
  Arguments left_out{};
};

UserFlags sort_flags(const Arguments& flags);

}  // namespace assay
