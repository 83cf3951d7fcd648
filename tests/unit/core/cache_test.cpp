#include "compile/cache.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <chrono>

#include "support/error.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

class CacheTest : public testing::Test {
 protected:
  fs::path product(const std::string& label, const std::string& input, std::size_t bytes = 1) {
    return cache_.get(label, Digest().add(input), [&](const fs::path& into) {
      ++made_;
      write_file(into / "product", std::string(bytes, '.'));
    });
  }

  static fs::path aged(const fs::path& folder, int hours) {
    fs::last_write_time(folder / ".complete",
                        fs::file_time_type::clock::now() - std::chrono::hours(hours));
    return folder;
  }

  TemporaryFolder folder_;
  Cache cache_{folder_.path()};
  std::atomic<int> made_ = 0;
};

TEST_F(CacheTest, MakesAProductOnceForEachInputAlsoUnderThreads) {
  in_parallel(16, 8, [&](std::size_t index) { product("runner", std::to_string(index % 2)); });
  EXPECT_EQ(made_, 2);
  EXPECT_NE(product("runner", "0"), product("runner", "1"));
}

TEST_F(CacheTest, KeepsNothingOfAFailure) {
  const auto fail = [](const fs::path& into) {
    write_file(into / "half", "");
    throw InputError("no");
  };
  EXPECT_THROW(cache_.get("runner", Digest().add("a"), fail), InputError);
  EXPECT_FALSE(fs::exists(product("runner", "a") / "half"));
  EXPECT_EQ(made_, 1);
}

TEST_F(CacheTest, TrimsWhatWasLongestUnusedButNothingInRecentUse) {
  const fs::path oldest = aged(product("a", "1", 100), 30);
  const fs::path older = aged(product("deep/b", "2", 100), 20);
  const fs::path used_again = aged(product("a", "3", 100), 40);
  product("a", "3");
  cache_.trim(250);
  EXPECT_FALSE(fs::exists(oldest));
  EXPECT_TRUE(fs::exists(older));
  cache_.trim(0);
  EXPECT_FALSE(fs::exists(older));
  EXPECT_TRUE(fs::exists(used_again / "product"));
}

TEST_F(CacheTest, SweepsAKilledBuildButNotARunningOne) {
  const fs::path killed = product("a", "1");
  fs::remove(killed / ".complete");
  const fs::path running = cache_.get("b", Digest(), [&](const fs::path& into) {
    write_file(into / "half", "");
    cache_.trim(0);
  });
  EXPECT_FALSE(fs::exists(killed));
  EXPECT_TRUE(fs::exists(running / "half"));
}

TEST_F(CacheTest, TrimsSecretsTooButNoFolderThatIsNotItsOwn) {
  const fs::path secret =
      aged(cache_.get_secret("queue/runners", Digest(),
                             [](const fs::path& into) { write_file(into / "runner", "."); }),
           2);
  write_files(folder_.path(), {{"project/.lock", ""}, {"project/source/main.cpp", "mine"}});
  cache_.trim(0);
  EXPECT_FALSE(fs::exists(secret));
  EXPECT_EQ(read_file(folder_.path() / "project/source/main.cpp"), "mine");
}

TEST_F(CacheTest, ClosesSecretsToOtherUsers) {
  EXPECT_EQ(cache_.find_secret("a", Digest()), std::nullopt);
  const fs::path secret = cache_.get_secret("a", Digest(), [](const fs::path& /*into*/) {});
  EXPECT_EQ(cache_.find_secret("a", Digest()), secret);
  EXPECT_TRUE(is_within(secret, cache_.secret_folder()));
  EXPECT_EQ(fs::status(cache_.secret_folder()).permissions() & fs::perms::others_all,
            fs::perms::none);
}

}  // namespace
}  // namespace assay
