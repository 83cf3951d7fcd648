#include "staff/authoring/marks.hpp"

#include <algorithm>

namespace assay {
namespace {

constexpr double rounding = 1e-9;

double share_of(const ExerciseResult& result) { return result.score() / result.max_score(); }

std::string unfairness_to_slip(const ExerciseResult& result, const std::string& caught_by,
                               bool breaks_most_calls) {
  const auto& checks = result.checks;
  const bool is_leak = std::any_of(checks.begin(), checks.end(), [&](auto& check) {
    return check.name == caught_by && check.kind == CheckKind::memory;
  });
  if (!result.cap_notice().empty()) return "a slip must not be capped";
  if (is_leak && share_of(result) < 0.8 - rounding) return "a leak must keep 80% or more";
  if (!breaks_most_calls && share_of(result) < 1.0 / 3 + rounding)
    return "a slip must keep over a third";
  return "";
}

}  // namespace

const std::vector<std::string>& mistake_kind_names() {
  static const std::vector<std::string> names{"", "slip", "method", "library", "idle"};
  return names;
}

std::string unfairness_of(const ExerciseResult& result, MistakeKind kind,
                          const std::string& caught_by, bool breaks_most_calls) {
  const auto at_most = [&](double share, const char* rule) {
    return share_of(result) > share + rounding ? rule : "";
  };
  switch (kind) {
    case MistakeKind::slip:
      return unfairness_to_slip(result, caught_by, breaks_most_calls);
    case MistakeKind::method:
      return at_most(0.5, "the wrong method may keep half at most");
    case MistakeKind::library:
      return at_most(0.25, "a wrapper round a library may keep a quarter at most");
    case MistakeKind::idle:
      return at_most(0.1, "constant answers may keep a tenth at most");
    default:
      return "";
  }
}

}  // namespace assay
