#include "support/time_zone.hpp"

#include <cstdlib>
#include <ctime>

#include "support/files.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

fs::path zone_folder() {
  const char* folder = std::getenv("TZDIR");
  return folder != nullptr ? folder : "/usr/share/zoneinfo";
}

}  // namespace

// The C library takes an unknown name for UTC, in silence.
bool is_time_zone(const std::string& name) {
  const fs::path file = zone_folder() / name;
  return !name.starts_with('/') && !contains(name, ".") && fs::is_regular_file(file) &&
         read_file(file).starts_with("TZif");
}

std::vector<std::string> time_zones() {
  std::vector<std::string> names;
  const fs::path table = zone_folder() / "zone.tab";
  for (const auto& line : lines_of(fs::exists(table) ? read_file(table) : "")) {
    const auto fields = split(line, '\t');
    if (!line.starts_with('#') && fields.size() > 2) names.push_back(fields[2]);
  }
  return names;
}

Moment in_zone(const Moment& moment, const std::string& zone) {
  const char* users = std::getenv("TZ");
  const auto earlier = users != nullptr ? std::optional<std::string>(users) : std::nullopt;
  setenv("TZ", zone.c_str(), 1);
  tzset();
  const std::time_t time = moment.seconds;
  std::tm parts{};
  localtime_r(&time, &parts);
  earlier ? setenv("TZ", earlier->c_str(), 1) : unsetenv("TZ");
  return {moment.seconds, static_cast<int>(parts.tm_gmtoff / 60)};
}

Moment read_in_zone(const Moment& reading, const std::string& zone) {
  Moment moment = reading;
  // The first guess may lie on the other side of a change of the clocks.
  for (int guess = 0; guess < 2; ++guess) {
    moment.offset_minutes = in_zone(moment, zone).offset_minutes;
    moment.seconds = reading.on_clock() - std::int64_t{60} * moment.offset_minutes;
  }
  return moment;
}

}  // namespace assay
