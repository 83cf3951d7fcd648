#include "judge/leaks.hpp"

#include <utility>

#include "judge/case_checker.hpp"

namespace assay::judge {
namespace {

using Calls = std::vector<detail::Step>;

/// No answer matters to a leak, so its case shrinks by losing calls.
class LeakShrinker {
 public:
  LeakShrinker(CaseChecker& cases, Calls calls) : cases_(cases), calls_(std::move(calls)) {}

  /// The first call stays, since it makes the structure.
  Calls shrunk() {
    for (std::size_t kept = 1; kept < calls_.size(); kept *= 2) try_without(kept, calls_.size());
    for (std::size_t run = calls_.size() / 2; run > 0; run /= 2) {
      for (std::size_t end = calls_.size(); end > run; end -= run) try_without(end - run, end);
    }
    return calls_;
  }

 private:
  void try_without(std::size_t first, std::size_t end) {
    if (tries_left_ == 0) return;
    --tries_left_;
    Calls fewer = calls_;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(first),
                fewer.begin() + static_cast<std::ptrdiff_t>(end));
    cases_.begin(CaseChecker::Mode::shrinking);
    try {
      cases_.run_case(fewer);
    } catch (const Failure& failure) {
      if (failure.at_clean_up) calls_ = std::move(fewer);
      if (failure.by_timer) tries_left_ = 0;
    }
  }

  CaseChecker& cases_;
  Calls calls_;
  int tries_left_ = 60;
};

}  // namespace

Failure explain_leak(CaseChecker& cases, Leaks& leaks, const Job& job) {
  Calls calls = std::exchange(leaks.noted_case, {});
  const Status status = leaks.destructor_crashes ? Status::crashed : Status::failed;
  Failure leak{.status = status,
               .problem = leaks.destructor_crashes ? "The solution crashes when it is destroyed."
                                                   : "The solution leaks memory.",
               .at_clean_up = true};
  if (!job.explain) return leak;
  leaks.policy = Leaks::Policy::fail;
  try_to_explain([&] {
    calls = LeakShrinker(cases, calls).shrunk();
    cases.begin(CaseChecker::Mode::reporting);
    try {
      cases.run_case(calls);
      leak.recurred = false;
    } catch (const Failure& failure) {
      leak.recurred = false;
      if (failure.at_clean_up) leak = failure;
    }
  });
  leaks.policy = Leaks::Policy::ignore;
  return leak;
}

}  // namespace assay::judge
