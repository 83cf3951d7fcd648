#include "staff/grading/lateness.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "staff/roster/moodle_status.hpp"
#include "support/text.hpp"
#include "support/time_zone.hpp"

namespace assay {
namespace {

constexpr std::int64_t one_hour = 3600;
constexpr std::int64_t one_day = 24 * one_hour;

int days_begun(std::int64_t seconds) {
  return seconds > 0 ? static_cast<int>((seconds + one_day - 1) / one_day) : 0;
}

/// In no zone, each day has 24 hours.
int days_late(const Moment& submitted, const Moment& due, const AssignmentFile& terms,
              const std::string& zone) {
  const Moment counted{submitted.seconds - 60 * terms.grace_minutes};
  const std::int64_t past = counted.seconds - due.seconds;
  if (past <= 0 || zone.empty()) return days_begun(past);
  return std::max(1, days_begun(in_zone(counted, zone).on_clock() - in_zone(due, zone).on_clock()));
}

/// Whether a zone that fits the deadline changes its clocks so that the days come out otherwise.
bool depends_on_zone(const Moment& submitted, const Moment& due, const AssignmentFile& terms) {
  const auto days_if_later = [&](std::int64_t seconds) {
    return days_late({submitted.seconds + seconds}, due, terms, "");
  };
  if (days_if_later(-one_hour) == 0 || days_if_later(-one_hour) == days_if_later(one_hour))
    return false;
  const Moment written = terms.due.value_or(due);
  const auto zones = time_zones();
  return std::any_of(zones.begin(), zones.end(), [&](const std::string& zone) {
    return in_zone(written, zone).offset_minutes == written.offset_minutes &&
           days_late(submitted, due, terms, zone) != days_if_later(0);
  });
}

/// A worksheet's times are on a clock that it does not name.
std::optional<Moment> time_in_sheet(const std::string& text, const AssignmentFile& terms) {
  const auto time = read_moment(text, terms.due ? terms.due->offset_minutes : 0);
  if (!time || terms.time_zone.empty() || read_moment(text)) return time;
  return read_in_zone(*time, terms.time_zone);
}

/// Holds the times to what the status says. If they differ, Moodle's word stands until someone
/// looks.
Lateness agreed_with(const MoodleStatus& status, Moment submitted, const Moment& due,
                     const AssignmentFile& terms) {
  // The times lack their seconds, which decide in the minute of a deadline.
  const std::int64_t missed = status.seconds_late - (submitted.seconds - due.seconds);
  const bool agrees = status.seconds_late > 0 && missed <= 60 && missed >= -status.precision - 60;
  if (agrees && missed > 0) submitted.seconds += missed;
  const int days = days_late(submitted, due, terms, terms.time_zone);
  if (agrees || (!status.is_on_time && !status.is_late)) return {days};
  if (status.is_late && status.seconds_late == 0)
    return submitted.seconds > due.seconds ? Lateness{days} : late_by_unknown_time;
  const int moodles = days_late({due.seconds + status.seconds_late}, due, terms, terms.time_zone);
  if (moodles == days) return {days};
  return {moodles, fmt::format("By its time it is {} day(s) late, but by Moodle's status {}. Are "
                               "`due` and `time_zone` in the assignment as in Moodle?",
                               days, moodles)};
}

}  // namespace

std::optional<Lateness> lateness_of(const Moment& submitted, std::optional<Moment> own_due,
                                    const AssignmentFile& terms) {
  const auto due = own_due ? own_due : terms.due;
  if (!due) return std::nullopt;
  const int days = days_late(submitted, *due, terms, terms.time_zone);
  if (!terms.time_zone.empty() || !depends_on_zone(submitted, *due, terms)) return Lateness{days};
  return Lateness{
      days, "How late it is depends on a change of the clocks. Set `time_zone` in the assignment."};
}

std::optional<Lateness> lateness_of(const SheetRow& row, const AssignmentFile& terms) {
  const MoodleStatus status(row.status);
  // Moodle writes "-" for no time.
  const std::string own_due = !status.extension.empty() ? status.extension
                              : row.due.size() > 1      ? row.due
                                                        : "";
  if (row.submitted.size() <= 1 || (own_due.empty() && !terms.due))
    return status.is_late ? std::optional(late_by_unknown_time) : std::nullopt;
  const auto submitted = time_in_sheet(row.submitted, terms);
  if (!submitted) return Lateness{0, "Its time '" + one_line(row.submitted) + "' cannot be read."};
  const auto due = own_due.empty() ? terms.due : time_in_sheet(own_due, terms);
  if (due) return agreed_with(status, *submitted, *due, terms);
  if (terms.due && submitted->seconds <= terms.due->seconds) return Lateness();
  return Lateness{0, "The date in '" + one_line(own_due) + "' cannot be read."};
}

}  // namespace assay
