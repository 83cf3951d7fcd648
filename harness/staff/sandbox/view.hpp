#pragma once

#include <map>
#include <set>
#include <vector>

#include "process/confinement.hpp"

namespace assay {

enum class Visibility { hidden, readable, writable };

/// What a command sees, by real path, parents first. The nearest entry above a file decides.
using View = std::map<fs::path, Visibility>;

/// Where a system may keep its compilers and libraries.
const std::vector<fs::path>& system_paths();

/// Lists a secret only if it exists and would otherwise be seen.
View view_of(const Access& access, const std::vector<fs::path>& secrets);

Visibility sight_of(const View& view, const fs::path& path);

/// Those of `folders` that hold a secret or lie in one, by whatever links.
std::set<fs::path> overlapping(const std::vector<fs::path>& folders,
                               const std::vector<fs::path>& secrets);

/// The folders on the way that other users may not enter.
std::set<fs::path> closed_folders_before(const fs::path& path);
std::set<fs::path> closed_folders_before(const Access& access);

}  // namespace assay
