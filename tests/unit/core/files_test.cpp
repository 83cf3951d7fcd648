#include <gmock/gmock.h>

#include <chrono>

#include "support/files.hpp"

namespace assay {
namespace {

TEST(TemporaryFolders, OnlyAbandonedOnesAreRemoved) {
  const TemporaryFolder parent;
  const TemporaryFolder in_use(parent.path());
  const fs::path abandoned = parent.path() / "assay-scratch-killed";
  const fs::path someones = parent.path() / "assay-course";
  for (const auto& folder : {in_use.path(), abandoned, someones}) {
    write_file(folder / "file", "");
    fs::last_write_time(folder, fs::last_write_time(folder) - std::chrono::hours(1));
  }
  TemporaryFolder::remove_abandoned(parent.path());
  EXPECT_THAT(files_below(parent.path()),
              testing::UnorderedElementsAre(in_use.path() / "file", someones / "file"));
}

}  // namespace
}  // namespace assay
