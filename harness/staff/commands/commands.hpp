#pragma once

#include "cli/subcommand.hpp"

namespace assay {

Subcommand verify_command();

}  // namespace assay
