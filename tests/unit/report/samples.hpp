#pragma once

#include <string>
#include <vector>

#include "results/results.hpp"

namespace assay::samples {

inline const std::string hostile =
    "</pre></title><img src=x><script>document.title=1</script>\"' &amp; ]]> {{seed}} "
    "{{>page_file}}\n```\n::warning::50%0A | [a](b)\n# é";

inline CheckResult check(const std::string& name, Status status, double points = 1,
                         const std::string& message = "") {
  return {.name = name, .status = status, .max_score = points, .message = message};
}

inline Results results_with(const std::vector<CheckResult>& checks,
                            const std::string& name = "Student A") {
  const ExerciseResult exercise{.name = "queue",
                                .title = "A queue",
                                .checks = checks,
                                .sources = {{"queue.cpp", "week 1/Queue (2).cpp"}}};
  return {.seed = 7, .submission = name, .isolation = "namespaces", .exercises = {exercise}};
}

/// A failure with `text` in every field that holds text.
inline Results results_full_of(const std::string& text) {
  const Measurement measurement{.label = text, .unit = text, .value = 2, .reference = 1};
  const CheckResult failure{
      text, CheckKind::example, false, Status::failed, 3, text, text, text, text,
      12,   {measurement}};
  const ExerciseResult exercise{text, text, {failure}, 0, {{text, text}}};
  return {7, text, text, true, {text}, false, {exercise, exercise}};
}

inline int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

}  // namespace assay::samples
