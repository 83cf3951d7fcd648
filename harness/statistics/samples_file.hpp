#pragma once

#include <map>
#include <string>

#include "results/outcome.hpp"
#include "statistics/thresholds.hpp"
#include "support/files.hpp"

namespace assay {

/// What the reference measured, by check and then by label.
using RecordedSamples = std::map<std::string, std::map<std::string, Summary>>;

/// The reference's work in a check is kept among its samples.
std::optional<Work> work_in(const RecordedSamples& samples, const std::string& check);
void add_work(RecordedSamples& samples, const std::string& check, const Work& work);

std::string samples_json(const RecordedSamples& samples);

/// Throws InputError for a file that is malformed or of a later format.
RecordedSamples read_samples(const fs::path& file);

}  // namespace assay
