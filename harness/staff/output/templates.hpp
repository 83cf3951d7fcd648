#pragma once

#include <string>
#include <utility>
#include <vector>

#include "support/files.hpp"

namespace assay {

/// The files of a folder of harness/staff/templates, without their ending ".in", and with each
/// placeholder replaced in names and contents.
Files from_template(const fs::path& home, const std::string& folder,
                    const std::vector<std::pair<std::string, std::string>>& placeholders);

}  // namespace assay
