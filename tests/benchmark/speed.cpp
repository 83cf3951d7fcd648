#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "benchmark.hpp"
#include "cli/terminal.hpp"
#include "compile/toolchain.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

const std::string queue = "bounded_queue";

/// Every edit differs from all before it, in this run and in earlier ones, so no cache can help.
void save_edit(const Exercise& exercise, const fs::path& folder) {
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  for (const auto& [name, text] : exercise.reference())
    write_file(folder / name, text + fmt::format("// edit {}\n", now));
}

struct Setup {
  std::string name;
  std::function<void()> verdict;
  std::string edited = queue;  ///< the exercise
  std::vector<double> seconds{};

  double median() const {
    auto sorted = seconds;
    std::sort(sorted.begin(), sorted.end());
    return sorted[sorted.size() / 2];
  }
};

/// A copy of the whole project with a build of its own, as an instructor or a student has it.
class ProjectCopy {
 public:
  explicit ProjectCopy(const Invocation& invocation)
      : installation_(invocation.installation), course_(invocation.course()) {
    for (const auto* part : {"common", "exercises", "reference"})
      write_files(root() / part, read_files_below(course_.root / part));
    write_file(root() / "course.toml", read_file(course_.root / "course.toml"));
    write_file(root() / "tests.cpp",
               read_file(installation_.home / "tests/benchmark/baseline/usual_tests.cpp.in"));
    add_suite("suite_of_source", ".cpp", "bounded_queue.hpp");
    add_suite("suite_of_header", ".hpp", "suite_of_header.hpp");
    add_class("class_of_header");
    // CTest runs the build's own scripts, with the copy in place of the course.
    std::string scripts;
    for (const auto& entry : fs::directory_iterator(build())) {
      const std::string name = entry.path().filename();
      if (name == "rebuild.cmake" ||
          (name.starts_with("course-") && !name.ends_with("-tests.cmake") &&
           name.ends_with(".cmake"))) {
        for (const auto& line : lines_of(read_file(entry))) {
          scripts += line.starts_with("set(course ")
                         ? "set(course .)\n"
                         : replaced(line, "pwd -P", "pwd -P WORKING_DIRECTORY \"${build}\"") + "\n";
        }
      }
    }
    write_file(root() / "CTestTestfile.cmake",
               scripts + "subdirs([==[" + (build() / "tests").string() + "]==])\n");
  }

  const fs::path& root() const { return folder_.path(); }
  fs::path build() const { return installation_.program.parent_path().parent_path(); }

  void check(const std::string& name) const {
    must_run(
        {"env", "ASSAY_BUILD=" + build().string(), installation_.home / "assay", "check", name},
        root());
  }

  double time_edit(const std::string& name, const std::function<void()>& verdict) const {
    save_edit(load_exercise(root(), name), root() / "exercises" / name);
    return time_of(verdict);
  }

  void compile(const Arguments& words) const {
    const fs::path harness = installation_.home / "harness";
    must_run(Arguments{Toolchain::for_checks().front(), "-std=c++20", "-O0", "-g",
                       "-fsanitize=address,undefined", "-Iexercises/" + queue, "-I",
                       harness / "instruments", "-I", harness / "api"} +
                 words,
             root());
  }

  void build_and_test(const Arguments& sources) const {
    compile(sources +
            Arguments{"-lrapidcheck", "-lgtest_main", "-lgtest", "-pthread", "-o", "tests"});
    must_run({root() / "tests"}, root());
  }

 private:
  /// The queue as a class template, with the checks that `new` drafts.
  void add_class(const std::string& name) const {
    const TemporaryFolder given;
    const fs::path queue_template =
        installation_.home / "tests/benchmark/baseline/queue_template.hpp.in";
    write_files(given.path(),
                {{"starter/queue.hpp", ""}, {"solved/queue.hpp", read_file(queue_template)}});
    must_run({build() / "bin/assay", "new", name, "--course", root(), "--from", "starter",
              "--solution", "solved", "--class", "Queue<assay::Item>"},
             given.path());
  }

  /// The usual tests as a suite, which include `tested`. The student's one file has this ending.
  void add_suite(const std::string& name, const std::string& ending,
                 const std::string& tested) const {
    const Exercise& original = course_.find(queue);
    const std::string solution = original.reference().begin()->second;
    write_file(root() / "reference" / name / (name + ending), solution);
    write_files(root() / "exercises" / name,
                {{"README.md", ""},
                 {"exercise.toml",
                  fmt::format("title = ''\norder = 0\npoints = 3\nfiles = ['{}']", name + ending)},
                 {name + ending, solution},
                 {queue + ".hpp", read_file(original.folder() / (queue + ".hpp"))},
                 {"tests/tests.cpp", "#define IN_ASSAY\n#define QUEUE \"" + tested + "\"\n" +
                                         read_file(root() / "tests.cpp")}});
  }

  Installation installation_;
  Course course_;
  TemporaryFolder folder_;
};

std::vector<Setup> compare_setups(const ProjectCopy& project) {
  const std::string file = "exercises/bounded_queue/bounded_queue.cpp";
  project.compile({"-DQUEUE=\"bounded_queue.hpp\"", "-c", "tests.cpp"});
  std::vector<Setup> setups{
      {"(a) GoogleTest and rc::state in one file",
       [&] {
         project.build_and_test({"-DQUEUE=\"bounded_queue.cpp\"", "tests.cpp"});
       }},
      {"(b) the same tests, precompiled",
       [&] {
         project.build_and_test({file, "tests.o"});
       }},
      {"(c) ./assay check", [&] { project.check(queue); }},
      {"(c) ctest -R",
       [&] {
         must_run({"ctest", "--no-tests=error", "-R", queue}, project.root());
       }},
      {"a plain sanitized compile, no link", [&] {
         project.compile({"-c", file});
       }}};
  for (const std::string name :
       {"suite_of_source", "suite_of_header", "class_of_header", "hash_map"})
    setups.push_back({"./assay check " + name, [&project, name] { project.check(name); }, name});
  setups.push_back({"(a) without sanitizers", [&] {
                      project.build_and_test(
                          {"-fno-sanitize=all", "-DQUEUE=\"bounded_queue.cpp\"", "tests.cpp"});
                    }});
  for (const std::size_t assay : {2, 3, 5, 6, 7, 8})
    project.time_edit(setups[assay].edited, setups[assay].verdict);
  // In turns, so that a change in the machine's load hits all alike.
  for (int round = 0; round < 7; ++round) {
    for (auto& setup : setups)
      setup.seconds.push_back(project.time_edit(setup.edited, setup.verdict));
  }
  return setups;
}

/// A student's own two ways, in turns. `user` starts each call.
void compare_in_handout(const Arguments& user, const Exercise& exercise, const fs::path& handout) {
  Setup ways[] = {{"./assay check",
                   [&] {
                     must_run(user + Arguments{"./assay", "check"}, handout);
                   }},
                  {"ctest", [&] {
                     must_run(user + Arguments{"ctest", "--test-dir", "build"}, handout);
                   }}};
  ways[1].verdict();
  for (int round = 0; round < 7; ++round) {
    for (auto& way : ways) {
      save_edit(exercise, handout / "exercises" / exercise.name);
      way.seconds.push_back(time_of(way.verdict));
    }
  }
  say(fmt::format(
      "There, after an edit: ./assay check {:.2f} s, ctest {:.2f} s, or {:.2f} times that",
      ways[0].median(), ways[1].median(), ways[1].median() / ways[0].median()));
}

/// Two handouts of one user, who has not used Assay before.
void time_fresh_handouts(const Invocation& invocation, double usual) {
  const TemporaryFolder home;
  for (const auto& [sheet, exercise] :
       {std::pair("first", queue.c_str()), {"second", "chained_table"}}) {
    const fs::path folder = home.path() / sheet;
    must_run({invocation.installation.program.parent_path() / "assay", "handout", folder,
              "--exercise", exercise},
             invocation.installation.home);
    save_edit(invocation.course().find(exercise), folder / "exercises" / exercise);
    const Arguments user{"env", "-u", "ASSAY_CACHE", "ASSAY_BUILD=" + home.path().string(),
                         "CXX=" + Toolchain::for_checks().front()};
    const Arguments call = user + Arguments{"./assay", "check"};
    double peak = 0;
    const double seconds = time_of([&] { peak = peak_memory_of(call, folder); });
    say(
        fmt::format("The {} handout to its first verdict: {:.1f} s, {:.2f} times (a); largest "
                    "process {:.0f} MiB",
                    sheet, seconds, seconds / usual, peak));
    compare_in_handout(user, invocation.course().find(exercise), folder);
  }
}

void time_full_build(const Installation& installation, double usual) {
  const TemporaryFolder build;
  double peak = 0;
  const double seconds = time_of([&] {
    must_run({"env", "CXX=" + Toolchain::for_checks().front(), "cmake", "-S", installation.home},
             build.path());
    peak = peak_memory_of({"env", "-u", "ASSAY_CACHE", "cmake", "--build", ".", "-j",
                           std::to_string(available_cores())},
                          build.path());
  });
  say(
      fmt::format("A full build with all tests and checks: {:.0f} s, {:.1f} times (a); largest "
                  "process {:.0f} MiB",
                  seconds, seconds / usual, peak));
}

}  // namespace

int measure_speed(const Invocation& invocation, const SpeedOptions& options) {
  const ProjectCopy project(invocation);
  const auto setups = compare_setups(project);
  const double usual = setups[0].median();
  const double precompiled = setups[1].median();
  say(fmt::format("{:42} {:>8} {:>11} {:>11}", "Edit to verdict on bounded_queue (median)",
                  "seconds", "(a) / this", "(b) / this"));
  for (const auto& setup : setups) {
    say(fmt::format("{:42} {:8.2f} {:11.1f} {:11.2f}", setup.name, setup.median(),
                    usual / setup.median(), precompiled / setup.median()));
  }
  time_fresh_handouts(invocation, usual);
  if (!options.all) return exit_success;

  say(fmt::format("\n{:42} {:>8} {:>11}", "./assay check (median of 3)", "seconds", "this / (b)"));
  for (const auto& exercise : invocation.course().exercises) {
    Setup setup{exercise.name, [&] { project.check(exercise.name); }};
    project.time_edit(exercise.name, setup.verdict);
    while (setup.seconds.size() < 3)
      setup.seconds.push_back(project.time_edit(exercise.name, setup.verdict));
    say(fmt::format("{:42} {:8.2f} {:11.2f}", setup.name, setup.median(),
                    setup.median() / precompiled));
  }
  time_full_build(invocation.installation, usual);
  return exit_success;
}

}  // namespace assay
