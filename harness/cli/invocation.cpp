#include "cli/invocation.hpp"

#include <cstdlib>

namespace assay {

Course Invocation::course() const {
  if (!course_option.empty()) return load_course(course_option);
  if (const auto nearby = course_around(fs::current_path())) return load_course(*nearby);
  // A handout's program is built elsewhere, so its launcher says where the handout is.
  const char* handout = std::getenv("ASSAY_HANDOUT");
  return load_course(handout != nullptr ? handout : installation.home);
}

}  // namespace assay
