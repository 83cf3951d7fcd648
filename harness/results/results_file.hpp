#pragma once

#include "results/results.hpp"
#include "support/files.hpp"

namespace assay {

/// The text of a results.json.
std::string results_json(const Results& results);

/// Throws InputError for a file that is malformed or of a later format.
Results read_results(const fs::path& file);

}  // namespace assay
