// The one place that uses RapidCheck's internal entry point. Its public ones read RC_PARAMS, which
// can make a property pass after no cases.

#include <rapidcheck/Check.h>
#include <rapidcheck/Gen.h>
#include <rapidcheck/detail/TestListenerAdapter.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>

#include <set>

#include "judge/running_check.hpp"
#include "judge/shrink.hpp"

namespace assay {
namespace judge {
namespace {

using rc::detail::CaseDescription;
using rc::detail::CaseResult;
using Mode = CaseChecker::Mode;

/// Shrinking has a budget of cases, in which slow kinds of case count more. It uses no clock, so a
/// seed always gives the same result.
constexpr int shrinking_budget = 6000;
constexpr int cost_of_restart = 40;
constexpr int cost_of_timer = 600;

class Search {
 public:
  Search(RunningCheck& check, const std::function<void(Draw&)>& property)
      : check_(check), property_(property) {}

  void run(int cases) {
    search(check_.random().bits(), cases, [this](rc::Random random, int size) {
      RecordingDraw draw(random.next(), size);
      return fails(draw) ? accept(draw.recorded()) : verdict(CaseResult::Type::Success);
    });
  }

  /// RapidCheck sees one case: the first that fails, if any does.
  void run_every() {
    search(0, 1, [this](const rc::Random& /*random*/, int /*size*/) {
      Odometer odometer;
      for (int cases = 0; cases < 100'000; ++cases) {
        RecordingDraw draw(odometer);
        if (fails(draw)) return accept(draw.recorded());
        if (!odometer.advance()) return verdict(CaseResult::Type::Success);
      }
      throw std::logic_error("for_every has over 100,000 cases. Draw fewer or smaller numbers.");
    });
  }

 private:
  void search(std::uint64_t seed, int cases, const rc::Gen<CaseDescription>& generator) {
    check_.assertions.require_none_failed();
    const rc::detail::TestParams parameters{.seed = seed, .maxSuccess = cases, .maxSize = 100};
    rc::detail::TestListenerAdapter silent;
    const auto result = rc::detail::checkProperty(generator, {}, parameters, silent, {});
    if (!result.is<rc::detail::SuccessResult>()) throw final_failure();
    check_.cases.begin(Mode::direct);
  }

  bool fails(RecordingDraw& draw) {
    first_ = attempt(draw, Mode::searching);
    if (first_) check_.cases.lower_limits_after(*first_);
    return first_.has_value();
  }

  static CaseDescription described(CaseResult::Type type) {
    CaseDescription description;
    description.result = CaseResult(type);
    description.example = [] { return rc::detail::Example(); };
    return description;
  }

  static rc::Shrinkable<CaseDescription> verdict(CaseResult::Type type) {
    return rc::shrinkable::just(described(type));
  }

  std::optional<Failure> attempt(RecordingDraw& draw, Mode mode) {
    check_.cases.begin(mode);
    try {
      property_(draw);
      check_.assertions.require_none_failed();
      return std::nullopt;
    } catch (Failure& failure) {
      check_.assertions.forget();
      check_.cases.add_recent_story(failure);
      return failure;
    }
  }

  bool worth_shrinking() const {
    // Shrinking a hang takes long, and a third one seldom shows anything new.
    const bool hangs_again =
        first_->status == Status::timeout && check_.state.slowness.timeouts >= 2;
    return check_.cases.explains(*first_) && !check_.keeps_hanging() && !hangs_again;
  }

  /// A failing case, with the simpler ones that RapidCheck will try in its place.
  rc::Shrinkable<CaseDescription> accept(const DrawRecord& record) {
    smallest_ = record;
    if (!worth_shrinking()) return verdict(CaseResult::Type::Failure);
    auto edits = rc::seq::takeWhile(rc::seq::fromContainer(edits_for(record)),
                                    [this](const Edit& /*edit*/) { return budget_ > 0; });
    return rc::shrinkable::lambda([] { return described(CaseResult::Type::Failure); },
                                  [this, record, edits] {
                                    return rc::seq::map(edits, [this, record](const Edit& edit) {
                                      return retry(edited(record, edit));
                                    });
                                  });
  }

  rc::Shrinkable<CaseDescription> retry(const DrawRecord& record) {
    if (!tried_.insert(complexity(record)).second) return verdict(CaseResult::Type::Success);
    RecordingDraw draw(record);
    std::optional<Failure> failure;
    if (!try_to_explain([&] { failure = attempt(draw, Mode::shrinking); })) was_cut_short_ = true;
    budget_ -= !failure || failure->status == Status::failed ? 1
               : failure->by_timer                           ? cost_of_timer
                                                             : cost_of_restart;
    // Shrinking runs with low limits, which slow code can reach too. So a timeout counts only if
    // the first failure was one.
    const bool counts = failure && !failure->story.empty() &&
                        (failure->status != Status::timeout || first_->status == Status::timeout) &&
                        (check_.entry.check.cap == 1 || failure->by_check == first_->by_check);
    if (counts && complexity(draw.recorded()) < complexity(smallest_))
      return accept(draw.recorded());
    return verdict(CaseResult::Type::Success);
  }

  Failure final_failure() {
    if (!check_.cases.explains(*first_)) return *first_;
    RecordingDraw draw(smallest_);
    std::optional<Failure> failure;
    if (!try_to_explain([&] { failure = attempt(draw, Mode::reporting); })) return *first_;
    if (!failure || failure->story.empty()) {
      first_->recurred = false;
      return *first_;
    }
    // What affects the score comes from the first failure, which is found with or without
    // shrinking.
    failure->by_timer = first_->by_timer;
    failure->by_check = first_->by_check;
    const bool is_smallest = worth_shrinking() && budget_ > 0 && !was_cut_short_;
    failure->heading = is_smallest ? "Smallest failing case" : "Failing case";
    failure->heading +=
        failure->calls < first_->calls ? text(" (shrunk from ", first_->calls, " calls):") : ":";
    return *failure;
  }

  RunningCheck& check_;
  const std::function<void(Draw&)>& property_;
  std::optional<Failure> first_;
  DrawRecord smallest_;
  std::set<std::vector<std::uint64_t>> tried_;
  int budget_ = shrinking_budget;
  bool was_cut_short_ = false;  ///< a smaller case could not be tried
};

}  // namespace
}  // namespace judge

void for_all(const std::function<void(Draw&)>& property, int cases) {
  if (cases < 1) throw std::logic_error("a property needs at least one case");
  judge::Search(judge::RunningCheck::current(), property).run(cases);
}

void for_every(const std::function<void(Draw&)>& property) {
  judge::Search(judge::RunningCheck::current(), property).run_every();
}

}  // namespace assay
