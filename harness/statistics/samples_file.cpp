#include "statistics/samples_file.hpp"

#include <nlohmann/json.hpp>

#include "support/error.hpp"

namespace assay {

constexpr int samples_format = 1;

void to_json(nlohmann::ordered_json& json, const Summary& summary) {
  json = {{"count", summary.count}, {"deviation", summary.deviation}};
  if (summary.excess_kurtosis) json["excess_kurtosis"] = *summary.excess_kurtosis;
  json["mean"] = summary.mean;
  json["skewness"] = summary.skewness;
}

void from_json(const nlohmann::ordered_json& json, Summary& summary) {
  json.at("count").get_to(summary.count);
  json.at("mean").get_to(summary.mean);
  json.at("deviation").get_to(summary.deviation);
  json.at("skewness").get_to(summary.skewness);
  if (json.contains("excess_kurtosis"))
    summary.excess_kurtosis = json["excess_kurtosis"].get<double>();
}

constexpr auto steps_in_all = "(steps in all)";
constexpr auto steps_in_largest_case = "(steps in the largest case)";

std::optional<Work> work_in(const RecordedSamples& samples, const std::string& check) {
  const auto found = samples.find(check);
  if (found == samples.end() || !found->second.contains(steps_in_all)) return std::nullopt;
  return Work{static_cast<std::int64_t>(found->second.at(steps_in_all).mean),
              static_cast<std::int64_t>(found->second.at(steps_in_largest_case).mean)};
}

void add_work(RecordedSamples& samples, const std::string& check, const Work& work) {
  samples[check][steps_in_all] = {.count = 1, .mean = static_cast<double>(work.in_all)};
  samples[check][steps_in_largest_case] = {.count = 1,
                                           .mean = static_cast<double>(work.in_largest_case)};
}

std::string samples_json(const RecordedSamples& samples) {
  return nlohmann::ordered_json{{"checks", samples}, {"format", samples_format}}.dump(1) + "\n";
}

RecordedSamples read_samples(const fs::path& file) {
  const std::string text = read_file(file);
  try {
    const auto json = nlohmann::ordered_json::parse(text);
    if (json.at("format") != samples_format) {
      throw InputError("format " + json["format"].dump() + " is unknown to this version of Assay");
    }
    return json.at("checks").get<RecordedSamples>();
  } catch (const std::exception& error) {
    throw InputError(file.string() + ": not a file of recorded samples: " + error.what());
  }
}

}  // namespace assay
