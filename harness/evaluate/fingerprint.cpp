#include "evaluate/fingerprint.hpp"

namespace assay {

Digest digest_of_course(const Exercise& exercise) {
  Digest digest = Digest().add(exercise.name).add(exercise.problem);
  if (!exercise.problem.empty()) return digest;
  digest.add(exercise.course_files()).add(exercise.reference());
  return digest.add(exercise.hidden_checks()).add(exercise.hidden_tests());
}

Digest with_solution(Digest digest, const Solution& solution) {
  digest.add(solution.files).add("spare").add(solution.spare).add(solution.moved);
  return digest.add(solution.replaced)
      .add(solution.notes)
      .add(solution.is_starter ? "starter" : "");
}

}  // namespace assay
