#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"
#include "support/moment.hpp"

namespace assay {

/// One file or folder of an export, and the student whom it belongs to.
struct Upload {
  fs::path entry;
  std::string name;
  std::string id = {};
  std::string own_name = {};  ///< the student's name for a file that the platform renamed
  std::string key = {};       ///< tells namesakes apart where the id does not
  bool late = false;
  bool has_files = true;  ///< false for a text or a link typed into the platform
  std::string team{};
  std::string email{};
  std::optional<Moment> submitted{};
  std::string feedback_name{};
  std::optional<Moment> due{};
};

struct Layout {
  std::string platform;
  std::vector<Upload> uploads;
};

/// A folder's entries, sorted, without hidden files and metadata.
std::vector<fs::path> entries_of(const fs::path& folder);

/// An entry's name as UTF-8.
std::string name_of(const fs::path& entry);

/// False for a link to a folder.
bool is_folder(const fs::path& entry);

/// Nothing if the entries of `folder` are not named as a platform names them.
std::optional<Layout> platform_layout(const fs::path& folder);

std::vector<Upload> gradescope_handins(const fs::path& metadata);

}  // namespace assay
