#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace assay {

struct Moment {
  std::int64_t seconds = 0;  ///< since 1970, in UTC
  int offset_minutes = 0;    ///< of the clock on which it was written

  /// What that clock showed, in seconds since 1970.
  std::int64_t on_clock() const { return seconds + std::int64_t{60} * offset_minutes; }
};

/// Reads "2026-11-09T23:59:00+01:00", also with blanks and fractions, and Moodle's "Monday, 9
/// November 2026, 11:59 PM" in English or German. A time without a zone has `usual_offset`, if that
/// is given.
std::optional<Moment> read_moment(std::string_view text, std::optional<int> usual_offset = {});

/// "2026-11-09 23:59 UTC+01:00"
std::string written_out(const Moment& moment);

}  // namespace assay
