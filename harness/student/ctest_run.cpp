#include "student/ctest_run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/describe.hpp"
#include "results/results_file.hpp"
#include "support/digest.hpp"
#include "support/text.hpp"

namespace assay {

void CTestRun::keep(const std::string& check, const TestAnswer& answer) const {
  if (!has_summary()) return;
  write_file(folder_ / fmt::format("{}.{}", Digest().add(check).text(), answer.status),
             answer.text.empty() ? "" : fit_for_log(answer.text) + "\n");
}

void CTestRun::keep(const ExerciseResult& result) const {
  if (has_summary()) write_file(folder_ / "results.json", results_json({.exercises = {result}}));
}

void CTestRun::keep_remark(const std::string& text) const {
  if (has_summary()) write_file(folder_ / "remarks" / Digest().add(text).text(), text);
}

std::string CTestRun::script(const fs::path& runs, const Arguments& checker) {
  Arguments words = checker;
  std::transform(words.begin(), words.end(), words.begin(), shell_quoted);
  return fmt::format(R"(run={0}/$PPID
if [ "$1" = summary ]; then
  [ -d "$run" ] || exit 0
  exec {1} --summary "$run"
fi
kept=$run/$1 answer=$run/$1/$2
shift 2
for status in 0 1 {2}; do
  [ ! -s "$answer.$status" ] || cat "$answer.$status"
  [ ! -e "$answer.$status" ] || exit $status
done
exec {1} --keep-in "$kept" "$@"
)",
                     shell_quoted(runs), joined(words, " "), exit_skipped);
}

Arguments CTestRun::words_for(std::size_t exercise, const std::string& check) {
  return {fmt::format("{:04}", exercise), check.empty() ? "none" : Digest().add(check).text()};
}

std::string CTestRun::summary_of_all(const fs::path& run) {
  Results all;
  Arguments parts;
  for (const auto& folder : std::set<fs::path>(fs::directory_iterator(run), {})) {
    bool has_compiled = true;
    if (fs::exists(folder / "results.json")) {
      const auto& result =
          all.exercises.emplace_back(read_results(folder / "results.json").exercises.at(0));
      parts.push_back(describe(result, Detail::first_failure));
      has_compiled = !result.has(Status::build_failed);
    }
    // The student's own tests have the solution's errors too.
    for (const auto& remark : has_compiled ? read_files_below(folder / "remarks") : Files())
      parts.push_back(indented(remark.second, 2));
  }
  if (!all.exercises.empty()) parts.push_back(summary_of(all));
  return joined(parts, "\n");
}

}  // namespace assay
