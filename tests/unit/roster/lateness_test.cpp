#include "staff/grading/lateness.hpp"

#include <gmock/gmock.h>

#include "support/time_zone.hpp"

namespace assay {
namespace {

/// Berlin's clocks go back in the night after this deadline.
AssignmentFile terms_in(const std::string& zone, int grace_minutes = 0) {
  return {.due = read_moment("2026-10-24T23:59:00+02:00"),
          .time_zone = zone,
          .percent_per_day = 10,
          .grace_minutes = grace_minutes};
}

std::string told(const std::optional<Lateness>& lateness) {
  return std::to_string(lateness.value().days) + (lateness->doubt.empty() ? "" : "?");
}

std::string by_gradescope(const std::string& time, const AssignmentFile& terms) {
  return told(lateness_of(read_moment(time).value(), {}, terms));
}

std::string by_moodle(const std::string& time, const std::string& status,
                      const AssignmentFile& terms, const std::string& due = "") {
  SheetRow row;
  row.status = "Submitted for grading" + status;
  row.submitted = time;
  row.due = due;
  return told(lateness_of(row, terms));
}

TEST(Lateness, OneMomentGivesOnePenaltyOnBothPlatforms) {
  const std::tuple<const char*, const char*, const char*, const char*, const char*> moments[] = {
      {"2026-10-24T21:59:00Z", "24 October 2026, 11:59 PM", "", "0", "0"},
      {"2026-10-24T21:59:30Z", "24 October 2026, 11:59 PM", " - 30 secs late", "1", "0"},
      {"2026-10-25T22:30:00Z", "25 October 2026, 11:30 PM", " - 1 day late", "1", "1"},
      {"2026-10-25T23:02:00Z", "26 October 2026, 12:02 AM", " - 1 day 1 hour late", "2", "1"},
      {"2026-10-27T12:00:00Z", "27 October 2026, 1:00 PM", " - 2 days 14 hours late", "3", "3"}};
  for (const auto& [moment, time, status, days, with_grace] : moments) {
    for (const auto& [grace, expected] : {std::pair(0, days), {5, with_grace}}) {
      EXPECT_EQ(by_gradescope(moment, terms_in("Europe/Berlin", grace)), expected) << moment;
      EXPECT_EQ(by_moodle(time, status, terms_in("Europe/Berlin", grace)), expected) << time;
    }
  }
}

TEST(Lateness, WithoutAZoneOnlyAChangeOfTheClocksIsADoubt) {
  EXPECT_EQ(by_gradescope("2026-10-25T22:30:00Z", terms_in("")), "2?");
  AssignmentFile in_summer = terms_in("");
  in_summer.due = read_moment("2026-07-04T23:59:00+02:00");
  EXPECT_EQ(by_gradescope("2026-07-05T22:30:00Z", in_summer), "2");
}

TEST(Lateness, AnExtensionComesBeforeAnOverrideAndThatBeforeTheAssignment) {
  const std::string time = "Tuesday, 27 October 2026, 8:00 PM";
  const std::string override = "Monday, 26 October 2026, 11:59 PM";
  EXPECT_EQ(by_moodle(time, " - 20 hours 1 min late", terms_in(""), override), "1");
  EXPECT_EQ(by_moodle(time, " - Extension granted until: Friday, 30 October 2026, 9:00 AM",
                      terms_in(""), override),
            "0");
  EXPECT_EQ(by_moodle(time, " - Extension granted until: soon", terms_in("")), "0?");
}

TEST(Lateness, MoodlesStatusStandsWhereTheTimesDisagree) {
  EXPECT_EQ(by_moodle("27 October 2026, 8:00 PM", "", terms_in("")), "0?");
  EXPECT_EQ(by_moodle("24 October 2026, 11:30 PM", " - 2 hours 31 mins late", terms_in("")), "1?");
  EXPECT_EQ(by_moodle("25 October 2026, 8:00 PM", " - 1 day 2 hours late", terms_in("")), "2?");
}

TEST(TimeZone, OnlyTheDatabasesNamesAreZones) {
  EXPECT_TRUE(is_time_zone("America/New_York"));
  for (const auto* name : {"", "Europe", "Berlin", "zone.tab", "../zoneinfo/UTC"})
    EXPECT_FALSE(is_time_zone(name)) << name;
}

}  // namespace
}  // namespace assay
