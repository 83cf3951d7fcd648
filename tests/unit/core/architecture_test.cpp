#include <gtest/gtest.h>

#include <algorithm>

#include "support/files.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

const fs::path project = ASSAY_SOURCE;

/// The folders in the first column of the page's table, from the top down.
std::vector<std::string> documented_folders() {
  std::vector<std::string> folders;
  for (const auto& line : lines_of(read_file(project / "docs/architecture.md"))) {
    if (!line.starts_with("| `")) continue;
    const auto parts = split(split(line, '|')[1], '`');
    for (std::size_t part = 1; part < parts.size(); part += 2) folders.push_back(parts[part]);
  }
  return folders;
}

TEST(Architecture, EachFolderIsOnThePageAndUsesOnlyThoseAboveIt) {
  const auto folders = documented_folders();
  const auto place_of = [&](const std::string& path) {
    return std::find_if(folders.begin(), folders.end(),
                        [&](const std::string& folder) { return is_within(path, folder); });
  };
  int includes = 0;
  for (const auto& [file, text] : read_files_below(project / "harness")) {
    if (!file.ends_with("pp")) continue;
    ASSERT_NE(place_of(file), folders.end()) << file;
    for (const auto& line : lines_of(text)) {
      if (!line.starts_with("#include \"")) continue;
      for (const std::string root : {"", "api/", "instruments/"}) {
        const std::string header = root + split(line, '"')[1];
        if (!fs::exists(project / "harness" / header)) continue;
        EXPECT_LE(place_of(header), place_of(file)) << file << " includes " << header;
        ++includes;
      }
    }
  }
  EXPECT_GT(includes, 100);
}

}  // namespace
}  // namespace assay
