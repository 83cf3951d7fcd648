#pragma once

#include <sys/types.h>

#include "support/files.hpp"

namespace assay {

/// Gives a folder and its content to a user id that no account and no folder beside it has, and
/// returns that id. A folder keeps its id when handed over again. Needs root.
uid_t hand_over(const fs::path& folder);

}  // namespace assay
