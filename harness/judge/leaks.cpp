// The body of ASSAY_NO_LEAKS. No answer matters here, so a case shrinks by losing calls.

#include "assay/check.hpp"
#include "judge/running_check.hpp"

namespace assay {
namespace judge {
namespace {

using Calls = std::vector<detail::Step>;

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
}  // namespace judge

void detail::expect_no_leaks() {
  using namespace judge;
  RunningCheck& check = RunningCheck::current();
  Leaks& leaks = check.state.leaks;
  leaks.policy = Leaks::Policy::fail;  // for the replays, and for the hidden checks that follow
  if (leaks.noted_case.empty()) return;

  Failure unexplained{.problem = "The solution leaks memory, or crashes when it is destroyed.",
                      .at_clean_up = true};
  if (!check.job.explain) throw unexplained;
  Calls calls = LeakShrinker(check.cases, leaks.noted_case).shrunk();
  check.cases.begin(CaseChecker::Mode::reporting);
  try {
    check.cases.run_case(std::move(calls));
  } catch (const Failure& failure) {
    if (failure.at_clean_up) throw;
  }
  unexplained.recurred = false;
  throw unexplained;
}

}  // namespace assay
