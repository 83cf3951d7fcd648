#include "results/results_file.hpp"

#include <nlohmann/json.hpp>

#include "support/error.hpp"

namespace assay {
namespace {

using Json = nlohmann::ordered_json;

constexpr int results_format = 1;

constexpr std::pair<const char*, std::optional<double> Measurement::*> optional_figures[] = {
    {"error", &Measurement::error},
    {"reference", &Measurement::reference},
    {"reference_error", &Measurement::reference_error},
    {"theory", &Measurement::theory},
    {"lowest", &Measurement::lowest},
    {"highest", &Measurement::highest}};

template <class Part>
Json written(const std::vector<Part>& parts, Json (*write)(const Part&)) {
  Json list = Json::array();
  for (const auto& part : parts) list.push_back(write(part));
  return list;
}

template <class Part>
std::vector<Part> read_list(const Json& list, Part (*read)(const Json&)) {
  std::vector<Part> parts;
  for (const auto& json : list) parts.push_back(read(json));
  return parts;
}

template <class Number>
std::optional<Number> optional_in(const Json& json) {
  return json.is_null() ? std::nullopt : std::optional(json.get<Number>());
}

Json write_measurement(const Measurement& measurement) {
  Json json{{"label", measurement.label},
            {"unit", measurement.unit},
            {"value", measurement.value},
            {"passed", measurement.passed}};
  for (const auto& [key, figure] : optional_figures) {
    if (measurement.*figure) json[key] = *(measurement.*figure);
  }
  return json;
}

Measurement read_measurement(const Json& json) {
  Measurement measurement{.label = json.at("label"),
                          .unit = json.at("unit"),
                          .value = json.at("value"),
                          .passed = json.at("passed")};
  for (const auto& [key, figure] : optional_figures) {
    if (json.contains(key)) measurement.*figure = json[key].get<double>();
  }
  return measurement;
}

Json write_check(const CheckResult& check) {
  Json json{
      {"name", check.name},       {"status", std::string(name_of(check.status))},
      {"score", check.score()},   {"max_score", check.max_score},
      {"message", check.message}, {"hint", check.hint},
      {"again", check.again},     {"kind", name_of(check.kind)},
      {"hidden", check.hidden},   {"file", check.file},
      {"line", check.line},       {"measurements", written(check.measurements, write_measurement)}};
  if (check.cap < 1) json["cap"] = check.cap;
  if (!check.same_as.empty()) json["same_as"] = check.same_as;
  if (check.leaks) json["leaks"] = true;
  if (check.excused) json["excused"] = true;
  return json;
}

CheckResult read_check(const Json& json) {
  const auto status = status_named(json.at("status").get<std::string>());
  if (!status) throw InputError("unknown status " + json["status"].dump());
  return {.name = json.at("name"),
          .kind = kind_named(json.value("kind", "")),
          .hidden = json.value("hidden", false),
          .status = *status,
          .max_score = json.at("max_score"),
          .message = json.value("message", ""),
          .hint = json.value("hint", ""),
          .again = json.value("again", ""),
          .file = json.value("file", ""),
          .line = json.value("line", 0),
          .measurements = read_list(json.value("measurements", Json::array()), read_measurement),
          .cap = json.value("cap", 1.0),
          .same_as = json.value("same_as", ""),
          .excused = json.value("excused", false),
          .leaks = json.value("leaks", false)};
}

Json write_exercise(const ExerciseResult& exercise) {
  Json sources = Json::object();
  for (const auto& [file, path] : exercise.sources) sources[file] = path;
  Json json{{"name", exercise.name},
            {"title", exercise.title},
            {"score", exercise.score()},
            {"max_score", exercise.max_score()},
            {"undecided", exercise.undecided},
            {"sources", sources},
            {"fingerprint", exercise.fingerprint},
            {"checks", written(exercise.checks, write_check)}};
  if (exercise.weight) json["weight"] = *exercise.weight;
  if (!exercise.notes.empty()) json["notes"] = exercise.notes;
  if (!exercise.warnings.empty()) json["warnings"] = exercise.warnings;
  if (!exercise.doubts.empty()) json["doubts"] = exercise.doubts;
  return json;
}

ExerciseResult read_exercise(const Json& json) {
  ExerciseResult exercise{.name = json.at("name"),
                          .title = json.value("title", ""),
                          .checks = read_list(json.at("checks"), read_check),
                          .undecided = json.value("undecided", 0.0),
                          .fingerprint = json.value("fingerprint", ""),
                          .notes = json.value("notes", std::vector<std::string>()),
                          .warnings = json.value("warnings", std::vector<std::string>()),
                          .doubts = json.value("doubts", std::vector<std::string>())};
  if (json.contains("weight")) exercise.weight = json["weight"].get<double>();
  const Json sources = json.value("sources", Json::object());
  for (const auto& source : sources.items()) {
    exercise.sources.emplace_back(source.key(), source.value().get<std::string>());
  }
  return exercise;
}

Json write_adjustment(const Adjustment& adjustment) {
  return {{"exercise", adjustment.exercise},
          {"points", adjustment.points},
          {"comment", adjustment.comment}};
}

Adjustment read_adjustment(const Json& json) {
  return {json.at("exercise"), json.at("points"), json.at("comment")};
}

}  // namespace

std::string results_json(const Results& results) {
  Json json{{"format", results_format},
            {"seed", results.seed ? Json(*results.seed) : Json()},
            {"score", results.score()},
            {"max_score", results.max_score()},
            {"grader_error", results.has_grader_error()},
            {"submission", results.submission},
            {"isolation", results.isolation},
            {"sanitizers", results.sanitizers},
            {"notes", results.notes},
            {"needs_attention", results.needs_attention},
            {"exercises", written(results.exercises, write_exercise)}};
  if (!results.breakdown().empty()) {
    json.update({{"automatic_score", results.automatic_score()},
                 {"days_late", results.days_late},
                 {"percent_per_day", results.percent_per_day},
                 {"penalty", results.penalty()},
                 {"adjustment", results.adjustment()},
                 {"adjustments", written(results.adjustments, write_adjustment)}});
  }
  if (results.is_past_last_day()) json["last_day"] = *results.last_day;
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Results read_results(const fs::path& file) {
  const std::string text = read_file(file);
  try {
    const Json json = Json::parse(text);
    if (json.at("format") != results_format) {
      throw InputError("format " + json["format"].dump() + " is unknown to this version of Assay");
    }
    return {.seed = optional_in<std::uint64_t>(json.at("seed")),
            .submission = json.value("submission", ""),
            .isolation = json.value("isolation", ""),
            .sanitizers = json.value("sanitizers", true),
            .notes = json.value("notes", std::vector<std::string>()),
            .needs_attention = json.value("needs_attention", false),
            .exercises = read_list(json.at("exercises"), read_exercise),
            .days_late = json.value("days_late", 0),
            .percent_per_day = json.value("percent_per_day", 0.0),
            .adjustments = read_list(json.value("adjustments", Json::array()), read_adjustment),
            .last_day = optional_in<int>(json.value("last_day", Json()))};
  } catch (const std::exception& error) {
    throw InputError(file.string() + ": not a results file: " + error.what());
  }
}

}  // namespace assay
