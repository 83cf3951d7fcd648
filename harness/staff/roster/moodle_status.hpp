#pragma once

#include <cstdint>
#include <string>

namespace assay {

/// What Moodle's column "Status" says, in English or German.
struct MoodleStatus {
  explicit MoodleStatus(const std::string& status);

  bool is_submitted = false;
  bool is_on_time = false;
  bool is_late = false;
  std::int64_t seconds_late = 0;  ///< 0 if it does not say
  std::int64_t precision = 0;     ///< it names only the two largest units
  std::string extension{};

 private:
  void read_delay(const std::string& part);
};

}  // namespace assay
