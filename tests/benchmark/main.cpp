#include <chrono>

#include "benchmark.hpp"
#include "cli/program.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {

double time_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Ending must_run(const Arguments& words, const fs::path& folder) {
  Ending ending = run({words, folder});
  if (!ending.succeeded()) throw GraderFault(joined(words, " ") + " failed:\n" + ending.output);
  return ending;
}

double peak_memory_of(const Arguments& words, const fs::path& folder) {
  const Ending ending = must_run(Arguments{"time", "--format=\n%M"} + words, folder);
  return std::stod(lines_of(ending.output).back()) / 1024;
}

}  // namespace assay

int main(int count, char** arguments) {
  using namespace assay;
  return run_program(count, arguments, [](Program& program) {
    auto [speed, of_speed] =
        program.add({"speed",
                     "Time from an edit to the verdict, beside the usual set-ups",
                     {"./assay benchmark speed --all"}},
                    measure_speed);
    speed.add_flag("--all", of_speed.all, "Also every other exercise and a full build");

    auto [hangs, of_hangs] = program.add({"hangs",
                                          "Time to grade submissions whose every function hangs",
                                          {"./assay benchmark hangs"}},
                                         measure_hangs);
    add_repeated(hangs, "NAME", "", of_hangs.names, "The exercises (default: all)");
    add_jobs(hangs, of_hangs.jobs);

    auto [classes, sizes] = program.add(
        {"class",
         "Grade a small and a large class of right, wrong, crashing and hanging submissions",
         {"./assay benchmark class", "tests/with-slurm ./assay benchmark class --slurm"}},
        measure_class);
    add_number(classes, "--small", sizes.small, 2, "Students in the small class (default: 30)");
    add_number(classes, "--large", sizes.large, 2, "Students in the large class (default: 300)");
    classes.add_flag("--slurm", sizes.slurm, "Also grade the small class on Slurm");
    classes.add_flag("--only-scale", sizes.only_scale,
                     "Only the parts that need no compiler, at 200 and 2,000 students");
  });
}
