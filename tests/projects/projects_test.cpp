// Assay outside its checkout: as an autograder, a package, a dependency and a cluster
// job.

#include <unistd.h>

#include <nlohmann/json.hpp>

#include "../command_test.hpp"

namespace assay {
namespace {

const std::string use_compiler = "CXX=" ASSAY_COMPILER;
const std::string build_folder = fs::path(ASSAY_BIN).parent_path();

using Released = CommandTest;

TEST_F(Released, AnExerciseOfFormat1StaysSoundAndKeepsItsScores) {
  const Ending ending = assay({"verify", "--course", released_course});
  std::vector<std::string> scores;
  for (const auto& line : lines_of(ending.output)) {
    if (contains(line, "  ->  ")) scores.push_back(line.substr(line.rfind(' ') + 1));
  }
  EXPECT_THAT(ending, Says(0, "Sound: 1 of 1"));
  EXPECT_EQ(joined(scores, " "),
            "0/10 0/10 0/10 0/10 0/10 4/10 4/10 6/10 4/10 8/10 8/10 9/10 9/10 9/10 9/10");
}

using Gradescope = CommandTest;

TEST_F(Gradescope, BothScriptsRunInThePlatformsLayoutAndMemory) {
  fs::permissions(at("."), fs::perms::others_exec, fs::perm_options::add);
  ASSERT_THAT(assay({"package", "gradescope", "--course", released_course}), EndsWithStatus(0));
  ASSERT_THAT(shell("mkdir results; unzip -q autograder.zip -d source; cp source/run_autograder ."),
              EndsWithStatus(0));
  const Arguments layout{"AUTOGRADER=" + at(".").string(), use_compiler,
                         "CMAKE_BUILD_PARALLEL_LEVEL=1"};
  ASSERT_THAT(call({"bash", "source/setup.sh"}, layout), Says(0, "Score: 10/10"));

  write_file(at("submission/bounded_queue.cpp"),
             queue_doing("for (int i = 0; i < 3000; ++i) new char[1 << 20]();"));
  const Ending ending = run({Arguments{"env"} + layout + Arguments{"./run_autograder"}, at(".")},
                            {.resident_bytes = 768'000'000});
  ASSERT_TRUE(ending.succeeded()) << ending.output;
  const auto results = nlohmann::json::parse(read_file(at("results/results.json")));
  EXPECT_EQ(results["score"], 4);
  EXPECT_EQ(results["tests"].back()["visibility"], "after_published");
}

class Installed : public CommandTest {
 protected:
  void TearDown() override { shell("chmod -R u+w ."); }
};

TEST_F(Installed, APackageGradesAndServesACourseOfOnesOwn) {
  fs::permissions(at("."), fs::perms::others_exec, fs::perm_options::add);
  ASSERT_THAT(call({"cmake", "--install", build_folder, "--prefix", "plain"}), EndsWithStatus(0));
  EXPECT_THAT(call({"plain/bin/assay", "list"}, {"ASSAY_CACHE=cache"}), Says(0, "zero_knowledge"));
  if (!find_program("dpkg-deb")) GTEST_SKIP() << "dpkg-deb is not installed";
  ASSERT_THAT(call({"cpack", "--config", build_folder + "/CPackConfig.cmake", "-B", "packed"}),
              EndsWithStatus(0));
  ASSERT_THAT(shell("dpkg-deb -x packed/*.deb root; chmod -R a-w root; mkdir -m 777 home"),
              EndsWithStatus(0));

  // Had it read the checkout, it would not see that this one check was renamed in the package.
  ASSERT_THAT(shell("f=root/usr/share/assay/reference/bounded_queue/checks; chmod u+w $f; sed -i "
                    "'s/long runs/packaged runs/' $f/*; chmod a-w $f"),
              EndsWithStatus(0));
  write_file(at("home/bounded_queue.cpp"), queue_with("std::size_t head_", "unsigned short head_"));
  const auto user = [&](const std::string& script) {
    return call(as_ordinary_user() +
                    Arguments{"sh", "-ec", "cd home; PATH=$0/root/usr/bin:/usr/bin:/bin; " + script,
                              at(".")},
                {"HOME=" + at("home").string(), "XDG_CACHE_HOME=", "ASSAY_CACHE=", use_compiler});
  };
  EXPECT_THAT(user("assay grade bounded_queue.cpp --exercise bounded_queue"),
              Says(0, "packaged runs"));
  EXPECT_THAT(user("assay new mine"), Says(2, "--course DIR"));
  EXPECT_THAT(user("assay new mine --course own; cd own; cmake -B build; cmake --build build; "
                   "ctest --test-dir build -R reference"),
              Says(0, "0 tests failed out of 2"));
  EXPECT_THAT(user("ctest --test-dir own/build -C Selftest -N"), Says(0, "verify mine"));
  EXPECT_THAT(user("cd own; assay handout ../copy; test -x ../copy/assay"), EndsWithStatus(0));
}

using Fetched = CommandTest;

TEST_F(Fetched, ACourseGetsAssayFromAGitUrl) {
  ASSERT_THAT(call({"sh", "-ec",
                    "mkdir assay; cp -R \"$0/CMakeLists.txt\" \"$0/cmake\" \"$0/harness\" assay; "
                    "cd assay; git init -q; git add .;"
                    "git -c user.name=Test -c user.email=test@example.invalid commit -qm Assay; "
                    "git tag tested",
                    source}),
              EndsWithStatus(0));
  ASSERT_THAT(assay({"new", "mine", "--course", "own"}), EndsWithStatus(0));
  edit("own/CMakeLists.txt", "find_package(assay REQUIRED)",
       "include(FetchContent)\nFetchContent_Declare(assay GIT_REPOSITORY \"file://" +
           at("assay").string() + "\" GIT_TAG tested)\nFetchContent_MakeAvailable(assay)");
  ASSERT_THAT(
      call({"sh", "-ec", "cd own; cmake -B build; cmake --build build --target assay-student"},
           {use_compiler}),
      EndsWithStatus(0));
  EXPECT_THAT(call({"ctest", "--test-dir", "own/build"}), Says(0, "0 tests failed out of 4"));
}

using Slurm = CommandTest;

TEST_F(Slurm, GivesTheSameGradesAndRedoesLostTasks) {
  if (geteuid() != 0 || !find_program("slurmctld") || !find_program("ip") ||
      !call({"unshare", "-n", "true"}).succeeded()) {
    GTEST_SKIP() << "this needs root, network namespaces, iproute2 and Slurm's daemons";
  }
  for (int student = 0; student < 6; ++student) {
    write_file(at("class/" + std::to_string(student) + "/bounded_queue.cpp"),
               student % 2 == 0 ? right_queue() : queue_doing("new int;"));
  }
  const std::string grade =
      shell_quoted(program) + " grade-class class --exercise bounded_queue --out ";
  ASSERT_THAT(shell(grade + "local"), EndsWithStatus(0));

  // The first array loses its task 1, as it would with a node.
  write_file(at("lossy/sbatch"),
             "#!/bin/sh\nsed -i '1a [ $SLURM_ARRAY_TASK_ID != 1 ] || kill -9 $$' task.sh\nexec " +
                 shell_quoted(*find_program("sbatch")) + " \"$@\"\n");
  const std::string script = "chmod +x lossy/sbatch; PATH=$PWD/lossy:$PATH " + grade +
                             "cluster --slurm || echo status $?; " + grade + "cluster --slurm";
  const Ending ending = call({source / "tests/with-slurm", "sh", "-c", script});
  for (const auto* text : {"Waiting for 2 Slurm tasks", "3 of 6 students have no grade", "status 3",
                           "Waiting for 1 Slurm tasks"}) {
    EXPECT_THAT(ending, Says(0, text));
  }
  EXPECT_EQ(read_file(at("cluster/grades.csv")), read_file(at("local/grades.csv")));
  EXPECT_EQ(read_files_below(at("cluster/students")), read_files_below(at("local/students")));
}

}  // namespace
}  // namespace assay
