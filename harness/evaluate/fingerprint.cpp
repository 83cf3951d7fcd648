#include "evaluate/fingerprint.hpp"

namespace assay {

std::string fingerprint_of(const Exercise& exercise, const Files& solution, Digest circumstances) {
  Digest& all = circumstances.add(solution).add(exercise.problem);
  if (!exercise.problem.empty()) return all.text();
  all.add(exercise.course_files()).add(exercise.reference()).add(exercise.hidden_checks());
  return all.add(exercise.hidden_tests()).text();
}

}  // namespace assay
