#pragma once

#include <optional>

#include "course/solution.hpp"
#include "course/source_code.hpp"

namespace assay {

/// Whether the path leads through a folder of the harness's or a test library's headers.
bool lies_in_library(const std::string& path);

struct MendedFile {
  std::string text;
  std::vector<std::string> notes{};
  /// False only if it surely includes no spare file and no .cpp, so the compiler need not be asked.
  bool may_reach_further = false;
};

/// Rewrites an #include that works on Windows or macOS, or worked before an upload lost its
/// folders, so that it works here. Lines keep their numbers.
class IncludeMender {
 public:
  /// `given` are the course's files that a solution may include, from the exercise's folder.
  IncludeMender(const Solution& solution, const std::vector<std::string>& given);

  MendedFile mended(const std::string& path) const;

 private:
  struct Written;

  std::optional<std::string> file_for(const Written& include) const;
  std::optional<std::string> replacement_for(const Written& include, MendedFile& file) const;

  const Solution& solution_;
  std::multimap<std::string, std::string> paths_by_name_;  ///< in lower case; the given ones first
};

}  // namespace assay
