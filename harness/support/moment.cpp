#include "support/moment.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <string>

#include "support/text.hpp"

namespace assay {
namespace {

struct Fields {
  int year = 0, month = 0, day = 0, hour = -1, minute = 0, second = 0;
  std::optional<int> offset{};
};

std::optional<Fields> in_digits(const std::string& text) {
  Fields time;
  int used = 0;
  if (std::sscanf(text.c_str(), "%4d-%2d-%2d%*1[Tt ]%2d:%2d%n", &time.year, &time.month, &time.day,
                  &time.hour, &time.minute, &used) != 5)
    return std::nullopt;
  std::sscanf(text.c_str() + used, ":%2d", &time.second);
  const auto zone_start = std::min(text.find_first_not_of("0123456789:. ", used), text.size());
  const std::string zone = replaced(lowercase(text.substr(zone_start)), ":", "");
  if (zone.empty()) return time;
  if (zone == "z" || zone == "utc") {
    time.offset = 0;
  } else if (zone.size() == 5 && contains("+-", zone.substr(0, 1)) && is_number(zone.substr(1))) {
    const int size = 60 * std::stoi(zone.substr(1, 2)) + std::stoi(zone.substr(3));
    time.offset = zone[0] == '-' ? -size : size;
  }
  return time.offset ? std::optional(time) : std::nullopt;
}

int month_named(const std::string& word) {
  constexpr std::array names{"january januar jan",
                             "february februar feb",
                             "march märz mar",
                             "april apr",
                             "may mai",
                             "june juni jun",
                             "july juli jul",
                             "august aug",
                             "september sep",
                             "october oktober oct",
                             "november nov",
                             "december dezember dec"};
  for (std::size_t month = 0; month < names.size(); ++month) {
    if (contains(" " + std::string(names[month]) + " ", " " + word + " "))
      return static_cast<int>(month) + 1;
  }
  return 0;
}

Fields in_words(std::string text) {
  for (const auto* blank : {",", ".", "\u00A0", "\u202F"}) text = replaced(text, blank, " ");
  Fields time;
  for (const auto& word : split(lowercase(text), ' ')) {
    if (contains(word, ":")) {
      std::sscanf(word.c_str(), "%2d:%2d:%2d", &time.hour, &time.minute, &time.second);
    } else if (is_number(word) && word.size() <= 4) {
      (word.size() == 4 ? time.year : time.day) = std::stoi(word);
    } else if (const int month = month_named(word); month > 0) {
      time.month = month;
    }
    if ((word.ends_with("am") || word.ends_with("pm")) && time.hour > 0)
      time.hour = time.hour % 12 + (word.ends_with("pm") ? 12 : 0);
  }
  return time;
}

}  // namespace

std::optional<Moment> read_moment(std::string_view text, std::optional<int> usual_offset) {
  using namespace std::chrono;
  const std::string written(trimmed(text));
  const Fields time = in_digits(written).value_or(in_words(written));
  const year_month_day date{year(time.year), month(time.month), day(time.day)};
  const auto offset = time.offset ? time.offset : usual_offset;
  if (!date.ok() || time.year == 0 || time.hour < 0 || time.hour > 23 || time.minute > 59 ||
      !offset)
    return std::nullopt;
  const auto utc =
      sys_days(date) + hours(time.hour) + minutes(time.minute - *offset) + seconds(time.second);
  return Moment{duration_cast<seconds>(utc.time_since_epoch()).count(), *offset};
}

std::string written_out(const Moment& moment) {
  const std::time_t on_its_clock = moment.on_clock();
  std::tm parts{};
  gmtime_r(&on_its_clock, &parts);
  const int offset = std::abs(moment.offset_minutes);
  return fmt::format("{}-{:02}-{:02} {:02}:{:02} UTC{}{:02}:{:02}", parts.tm_year + 1900,
                     parts.tm_mon + 1, parts.tm_mday, parts.tm_hour, parts.tm_min,
                     moment.offset_minutes < 0 ? '-' : '+', offset / 60, offset % 60);
}

}  // namespace assay
