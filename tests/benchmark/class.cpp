#include <fmt/core.h>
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

class Classes {
 public:
  explicit Classes(const Invocation& invocation)
      : program_(invocation.installation.program.parent_path() / "assay") {
    const Evaluator evaluator(invocation.installation);
    for (const auto& exercise : invocation.course().select(core)) {
      Arguments checks;
      for (const auto& check : evaluator.list_checks(exercise)) checks.push_back(check.name);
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

  /// Returns the seconds per submission.
  double grade(const std::string& name, std::size_t students, const std::string& out,
               const Arguments& options) const {
    double peak = 0;
    // One job still runs a compiler beside its assembler, so it is also held to one core.
    const Arguments pinned =
        options.back() == "1" ? Arguments{"taskset", "--cpu-list", "0"} : Arguments();
    const double seconds =
        time_of([&] { peak = peak_memory_of(pinned + call(name, out, options), at(".")); });
    say(fmt::format(
        "{:4} students, {:10} {:7.1f} s, {:.2f} s each; largest process outside the sandbox {:.0f} "
        "MiB",
        students, joined(options, " "), seconds, seconds / static_cast<double>(students), peak));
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

int measure_class(const Invocation& invocation) {
  const std::size_t small = invocation.number("--small", 30, 2);
  const std::size_t large = invocation.number("--large", 300, 2);
  const Classes classes(invocation);
  classes.write("warm-up", 1);
  classes.write("small", small);
  classes.write("large", large);
  must_run(classes.call("warm-up", "warm", {}), classes.at("."));

  const double two_cores = classes.grade("small", small, "two-jobs", {"--jobs", "2"});
  const double at_scale = classes.grade("large", large, "many", {"--jobs", "2"});
  say(fmt::format("Time per submission, large / small: {:.2f}\nChecks in the large class: {}",
                  at_scale / two_cores, classes.census("many")));
  const double one_core = classes.grade("small", small, "one-job", {"--jobs", "1"});
  say(fmt::format("Rate on two cores / on one: {:.2f}", one_core / two_cores));

  Arguments others{"one-job", "resumed"};
  classes.kill_halfway("small", small, "resumed");
  must_run(classes.call("small", "resumed", {}), classes.at("."));
  if (invocation.has("--slurm"))
    classes.grade("small", small, others.emplace_back("slurm"), {"--slurm"});
  bool identical = true;
  for (const auto& other : others) {
    const bool agrees = classes.agree("two-jobs", other);
    say(fmt::format("Results, two-jobs against {}: {}", other, agrees ? "identical" : "DIFFERENT"));
    identical = identical && agrees;
  }
  return identical ? exit_success : exit_not_passed;
}

}  // namespace assay
