#include "staff/grading/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/terminal.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {

void grade_on_slurm(const ClassGrader& class_grader, const Arguments& call, unsigned cores,
                    const fs::path& out) {
  if (!find_program("sbatch")) throw GraderFault("--slurm needs sbatch, which is not on PATH");
  // Each task reads the whole export, and clusters limit an array to about 1000 tasks.
  constexpr std::size_t students_per_task = 5;
  const std::size_t tasks =
      std::min<std::size_t>((class_grader.size() + students_per_task - 1) / students_per_task, 200);
  std::set<std::size_t> unfinished;
  for (std::size_t student = 0; student < class_grader.size(); ++student) {
    if (!class_grader.is_graded(student)) unfinished.insert(student % tasks);
  }
  if (unfinished.empty()) return;

  Arguments words = call;
  std::transform(words.begin(), words.end(), words.begin(), shell_quoted);
  const fs::path folder = out / "slurm";
  write_file(folder / "task.sh",
             fmt::format("#!/bin/sh\nexec {} --task \"$SLURM_ARRAY_TASK_ID\" --tasks {}\n",
                         joined(words, " "), tasks));
  Arguments indices;
  for (const auto task : unfinished) indices.push_back(std::to_string(task));
  say(printable(fmt::format("Waiting for {} Slurm tasks. Their logs are in {}", indices.size(),
                            folder.string())));
  const Ending ending = run(
      {{"sbatch", "--wait", "--job-name=assay", "--output=%A_%a.log",
        "--cpus-per-task=" + std::to_string(cores), "--array=" + joined(indices, ","), "task.sh"},
       folder});
  if (!ending.succeeded())
    say(printable(
        fmt::format("sbatch ended with status {}: {}", ending.status, trimmed(ending.output))));
}

}  // namespace assay
