#pragma once

#include <string>
#include <vector>

#include "process/confinement.hpp"

namespace assay {

struct Setting {
  fs::path confine_program;
  std::vector<fs::path> secrets;
};

/// A way to keep a command from other files. Each gives the words to put before the command, and
/// all end in assay-confine, which adds the system call filter.
using Method = Arguments (*)(const Setting&, const Access&);

Arguments with_bubblewrap(const Setting& setting, const Access& access);
Arguments with_landlock(const Setting& setting, const Access& access);
Arguments with_permissions(const Setting& setting, const Access& access);

std::string open_secret_message(const fs::path& secret);

}  // namespace assay
