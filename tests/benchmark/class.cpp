#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "benchmark.hpp"
#include "cli/terminal.hpp"
#include "evaluate/evaluator.hpp"
#include "results/results_file.hpp"
#include "staff/authoring/solutions.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

const Arguments core{"bounded_queue", "chained_table", "probe_sequences", "open_addressing",
                     "universal_hashing"};

/// The seconds for which cores 0 and 1 have had nothing to do since the machine started.
double idle_seconds() {
  double ticks = 0;
  for (const auto& line : lines_of(read_file("/proc/stat"))) {
    if (line.starts_with("cpu0 ") || line.starts_with("cpu1 "))
      ticks += std::stod(split(line, ' ').at(4));
  }
  return ticks / static_cast<double>(sysconf(_SC_CLK_TCK));
}

class Classes {
 public:
  explicit Classes(const Invocation& invocation)
      : program_(invocation.installation.program.parent_path() / "assay") {
    const Evaluator evaluator(invocation.installation);
    for (const auto& exercise : invocation.course().select(core)) {
      Arguments checks;
      for (const auto& check : evaluator.recordings().rules(exercise)) checks.push_back(check.name);
      auto& pool = pools_.emplace_back();
      for (const auto& design : correct_designs(exercise)) pool.push_back(design.files);
      for (const auto& mistake : known_mistakes(exercise, checks)) pool.push_back(mistake.files);
    }
  }

  /// Students take turns through each exercise's correct designs and known mistakes, at paces that
  /// give them different mixtures. A comment makes every file distinct.
  void write(const std::string& name, std::size_t students) const {
    for (std::size_t student = 0; student < students; ++student) {
      for (std::size_t exercise = 0; exercise < pools_.size(); ++exercise) {
        const auto& pool = pools_[exercise];
        for (const auto& [file, text] :
             pool[(student + exercise * (1 + student / pool.size())) % pool.size()]) {
          write_file(at(name) / fmt::format("s{:04}", student) / file,
                     text + fmt::format("// {} {}\n", name, student));
        }
      }
    }
  }

  Arguments call(const std::string& name, const std::string& out, const Arguments& options) const {
    Arguments words{program_, "grade-class", name, "--out", out};
    for (const auto& exercise : core) words.push_back("--exercise=" + exercise);
    return words + options;
  }

  /// With a job for each of these cores, and held to them. Returns the seconds per submission.
  double grade(const std::string& name, std::size_t students, const std::string& out,
               const std::string& cores) const {
    double peak = 0;
    const Arguments pinned{"taskset", "--cpu-list", cores};
    const double idle_before = idle_seconds();
    const double seconds =
        time_of([&] { peak = peak_memory_of(pinned + call(name, out, {}), at(".")); });
    say(
        fmt::format("{:4} students on core {:3} {:.2f} s each; {:.2f} cores busy; {:.0f} MiB "
                    "outside the sandbox",
                    students, cores, seconds / static_cast<double>(students),
                    2 - (idle_seconds() - idle_before) / seconds, peak));
    return seconds / static_cast<double>(students);
  }

  void kill_halfway(const std::string& name, std::size_t students, const std::string& out) const {
    const Process doomed({call(name, out, {}), at(".")}, {});
    const fs::path halfway =
        at(out) / "students" / fmt::format("s{:04}", students / 2) / "results.json";
    for (int wait = 0; wait < 36000 && !fs::exists(halfway); ++wait) usleep(100'000);
  }

  std::string census(const std::string& out) const {
    std::map<std::string_view, int> counts;
    for (const auto& student : fs::directory_iterator(at(out) / "students")) {
      for (const auto& exercise : read_results(student.path() / "results.json").exercises) {
        for (const auto& check : exercise.checks) ++counts[name_of(check.status)];
      }
    }
    Arguments parts;
    for (const auto& [status, count] : counts) parts.push_back(fmt::format("{} {}", count, status));
    return joined(parts, ", ");
  }

  /// Every student's results.json and report, counterexamples included.
  bool agree(const std::string& out, const std::string& other) const {
    return read_files_below(at(out) / "students") == read_files_below(at(other) / "students") &&
           read_file(at(out) / "grades.csv") == read_file(at(other) / "grades.csv");
  }

  fs::path at(const std::string& name) const { return folder_.path() / name; }

 private:
  fs::path program_;
  std::vector<std::vector<Files>> pools_;
  TemporaryFolder folder_;
};

}  // namespace

int measure_class(const Invocation& invocation, const ClassSizes& options) {
  measure_scale(invocation);
  if (options.only_scale) return exit_success;
  const std::size_t small = options.small;
  const std::size_t large = options.large;
  const Classes classes(invocation);
  classes.write("warm-up", 1);
  classes.write("small", small);
  classes.write("large", large);
  must_run(classes.call("warm-up", "warm", {}), classes.at("."));

  // A virtual machine's cores differ in speed and drift, so each has a run of its own, one before
  // and one after the run on both.
  const double first_core = classes.grade("small", small, "core-0", "0");
  const double two_cores = classes.grade("small", small, "two-jobs", "0,1");
  const double second_core = classes.grade("small", small, "core-1", "1");
  const double one_core_rate = (1 / first_core + 1 / second_core) / 2;
  say(fmt::format("Rate on two cores / mean rate on one: {:.2f}", 1 / two_cores / one_core_rate));
  const double at_scale = classes.grade("large", large, "many", "0,1");
  say(fmt::format("Time per submission, large / small: {:.2f}\nChecks in the large class: {}",
                  at_scale / two_cores, classes.census("many")));

  Arguments others{"core-0", "core-1", "resumed"};
  classes.kill_halfway("small", small, "resumed");
  must_run(classes.call("small", "resumed", {}), classes.at("."));
  if (options.slurm)
    must_run(classes.call("small", others.emplace_back("slurm"), {"--slurm"}), classes.at("."));
  bool identical = true;
  for (const auto& other : others) {
    const bool agrees = classes.agree("two-jobs", other);
    say(fmt::format("Results, two-jobs against {}: {}", other, agrees ? "identical" : "DIFFERENT"));
    identical = identical && agrees;
  }
  return identical ? exit_success : exit_not_passed;
}

}  // namespace assay
