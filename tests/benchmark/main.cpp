#include <chrono>

#include "benchmark.hpp"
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
  return run_program(
      {{"speed",
        "Time from an edit to the verdict, beside the usual set-ups",
        {{"--all", Option::flag, "Also every other exercise, a fresh handout and a full build"}},
        {"./assay benchmark speed --all"},
        measure_speed},
       {"hangs",
        "Time to grade submissions whose every function hangs",
        {{"NAME", Option::repeated, "The exercises (default: all)"}, jobs_option()},
        {"./assay benchmark hangs"},
        measure_hangs},
       {"class",
        "Grade a small and a large class of right, wrong, crashing and hanging submissions",
        {{"--small", Option::optional, "Students in the small class (default: 30)"},
         {"--large", Option::optional, "Students in the large class (default: 300)"},
         {"--slurm", Option::flag, "Also grade the small class on Slurm"}},
        {"./assay benchmark class", "tests/with-slurm ./assay benchmark class --slurm"},
        measure_class}},
      count, arguments);
}
