#include "../command_test.hpp"

namespace assay {
namespace {

class Doctor : public CommandTest {
 protected:
  /// The programs and the harness as they lie under a prefix, with the build's own cache.
  void install() const {
    fs::create_directories(at("libexec/assay"));
    for (const auto* name : {"assay-student", "assay-judge"})
      fs::copy_file(fs::path(ASSAY_BIN) / name, at("libexec/assay") / name);
    for (const auto* folder : {"harness", "common"})
      write_files(at("share/assay") / folder, read_files_below(source / folder));
  }

  Ending installed_doctor(const Arguments& variables = {}) const {
    return call({at("libexec/assay/assay-student"), "doctor"},
                Arguments{"ASSAY_CACHE=" ASSAY_BIN "/../assay-cache"} + variables);
  }
};

TEST_F(Doctor, ChecksATinyExerciseAndFindsItsLineWithLlvmSymbolizerAlone) {
  const auto symbolizer = find_program("llvm-symbolizer");
  if (!symbolizer) GTEST_SKIP() << "llvm-symbolizer is not installed";
  fs::create_directory(at("tools"));
  fs::create_symlink(*symbolizer, at("tools/llvm-symbolizer"));
  install();
  const Ending ending = installed_doctor({"PATH=" + at("tools").string()});
  EXPECT_THAT(ending, Says(0, "a right solution passes, and a memory error is caught"));
  EXPECT_THAT(ending, Says(0, "ok    line numbers  llvm-symbolizer\n"));
  EXPECT_THAT(ending, Says(0, "install mold. Then install Assay again."));
}

TEST_F(Doctor, IsBadWheneverCheckingWouldFail) {
  install();
  const auto expect_bad = [&](const std::string& cause, const Arguments& variables = {}) {
    const Ending ending = installed_doctor(variables);
    EXPECT_THAT(ending, Says(3, cause));
    EXPECT_THAT(ending.output, Not(HasSubstr("delete ")));
  };
  write_file(at("file"), "");
  expect_bad("ASSAY_CACHE", {"ASSAY_CACHE=" + at("file/cache").string()});
  write_file(at("libexec/assay/assay-judge"), "#!/bin/sh\necho out of order; exit 9\n");
  fs::permissions(at("libexec/assay/assay-judge"), fs::perms::owner_all);
  expect_bad("the judge ended with status 9: out of order");
  fs::remove_all(at("share/assay/harness/runner"));
  expect_bad("harness/runner is gone");
  fs::remove(at("libexec/assay/assay-judge"));
  expect_bad("assay-judge is gone");
}

}  // namespace
}  // namespace assay
