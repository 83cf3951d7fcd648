#include "staff/roster/gradescope_times.hpp"

#include <nlohmann/json.hpp>

#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {

GradescopeTimes read_gradescope_times(const fs::path& metadata) {
  using Json = nlohmann::json;
  const auto time_at = [](const Json& object, const std::string& path) -> std::optional<Moment> {
    const Json::json_pointer place(path);
    if (!object.contains(place) || object.at(place).is_null()) return std::nullopt;
    if (const auto time = read_moment(object.at(place).get<std::string>())) return time;
    throw InputError(object.at(place).dump() + " is no time with a zone");
  };
  const std::string text = source_text(read_file(metadata));
  try {
    const Json json = Json::parse(text);
    GradescopeTimes times{time_at(json, "/created_at")};
    for (const auto& user : json.value("users", Json::array())) {
      const auto due = time_at(user, "/assignment/due_date");
      if (due && (!times.own_due || due->seconds > times.own_due->seconds)) times.own_due = due;
    }
    return times;
  } catch (const std::exception& error) {
    return {.problem =
                printable(metadata.filename().string() + " cannot be read: " + error.what())};
  }
}

}  // namespace assay
