#include "statistics/samples_file.hpp"

#include <nlohmann/json.hpp>

#include "support/error.hpp"

namespace assay {

constexpr int samples_format = 1;

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Summary, count, mean, deviation, skewness)

std::string samples_json(const RecordedSamples& samples) {
  return nlohmann::json{{"format", samples_format}, {"checks", samples}}.dump(1) + "\n";
}

RecordedSamples read_samples(const fs::path& file) {
  const std::string text = read_file(file);
  try {
    const auto json = nlohmann::json::parse(text);
    if (json.at("format") != samples_format) {
      throw InputError("format " + json["format"].dump() + " is unknown to this version of Assay");
    }
    return json.at("checks").get<RecordedSamples>();
  } catch (const std::exception& error) {
    throw InputError(file.string() + ": not a file of recorded samples: " + error.what());
  }
}

}  // namespace assay
