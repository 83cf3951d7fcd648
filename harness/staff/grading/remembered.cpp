#include "staff/grading/remembered.hpp"

#include <nlohmann/json.hpp>

#include "cli/terminal.hpp"
#include "results/results_file.hpp"
#include "staff/output/output_folder.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"

namespace assay {
namespace {

Remembered from_results(const fs::path& out) {
  for (const auto& file : files_below(out / "students")) {
    if (file.filename() != "results.json") continue;
    try {
      const Results results = read_results(file);
      Remembered remembered{{{"--seed", {std::to_string(results.seed.value_or(0))}}}, results.seed};
      for (const auto& exercise : results.exercises)
        remembered.options["--exercise"].push_back(exercise.name);
      return remembered;
    } catch (const InputError&) {
      // This file is unreadable, so try the next student's.
    }
  }
  return {};
}

}  // namespace

Remembered read_remembered(const fs::path& out) {
  const fs::path file = out / "settings.json";
  if (!fs::exists(file)) return from_results(out);
  try {
    const auto json = nlohmann::ordered_json::parse(decode(read_file(file)).text);
    if (json.at("format") != 1)
      throw InputError("format " + json["format"].dump() + " is unknown to this version of Assay");
    return {json.at("options"), json.at("seed").get<std::uint64_t>(), json.at("platform")};
  } catch (const std::exception& error) {
    throw InputError(file.string() + ": cannot read these settings: " + error.what());
  }
}

void write_remembered(const fs::path& out, const Remembered& remembered) {
  const nlohmann::ordered_json json{{"format", 1},
                                    {"options", remembered.options},
                                    {"seed", remembered.seed.value_or(0)},
                                    {"platform", remembered.platform}};
  const std::string text =
      json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
  for (const auto& note : OutputFolder(out).write({{"settings.json", text}})) say(note);
}

}  // namespace assay
