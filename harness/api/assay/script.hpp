#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "assay/expect.hpp"
#include "assay/trial.hpp"

namespace assay {
namespace detail {

/// One call of a case, and what must hold for its outcome.
struct Step {
  std::string_view story{};
  std::string arguments{};
  std::vector<std::string> (*show_arguments)(std::string_view) = nullptr;
  std::string (*show_result)(std::string_view) = nullptr;
  std::optional<std::string> result{};
  std::string exception{};
  std::vector<std::function<void(std::string_view result)>> result_rules{};
  std::vector<std::function<void(const Counts&)>> cost_rules{};
  bool any_answer = false;  ///< only the rules on cost apply
  bool quiet = false;
  bool (*agree)(std::string_view expected, std::string_view result) = nullptr;  ///< else ==
};

template <class Result, class... Arguments>
Step step_for(const Trial<Result(Arguments...)>& trial, const Arguments&... arguments) {
  Step step{.story = trial.story(), .arguments = encoded(arguments...)};
  step.show_arguments = []([[maybe_unused]] std::string_view bytes) {
    return std::vector<std::string>{show(take<Arguments>(bytes))...};
  };
  if constexpr (!std::is_void_v<Result>) {
    step.show_result = [](std::string_view bytes) { return show(decoded<Result>(bytes)); };
  }
  return step;
}

/// These run a case. `run_case` judges it, and both return the last call's result.
std::string run_case(std::vector<Step> steps);
std::string ask_reference(const std::vector<Step>& steps);

/// Runs a case, and keeps its failure from the check.
bool case_passes(std::vector<Step> steps);

/// Makes each step expect what the reference does.
void copy_reference_answers(std::vector<Step>& steps);

}  // namespace detail

/// What one call of a script must do. Unless told otherwise, it must not throw.
template <class Result>
class Call {
 public:
  explicit Call(detail::Step& step) : step_(step) {}

  template <class Expected = Result>
  Call& returns(const std::type_identity_t<Expected>& expected) {
    step_.result = detail::encoded(expected);
    return *this;
  }

  /// `exception` names a class of <stdexcept>, such as "std::out_of_range". Derived classes count.
  Call& throws(const std::string& exception) {
    step_.exception = exception;
    return *this;
  }

  /// Passes the result to `judge` when the script runs, so capture a model's state by value.
  template <class Judge>
  Call& then(Judge judge) {
    step_.result_rules.emplace_back(
        [judge](std::string_view result) { judge(detail::decoded<Result>(result)); });
    return *this;
  }

  /// Passes what the call cost to `judge`.
  Call& costs(const std::function<void(const Counts&)>& judge) {
    step_.cost_rules.push_back(judge);
    return *this;
  }

  /// For example `at_most(&Counts::moves, 4, "element moves")`.
  Call& at_most(std::int64_t Counts::*count, std::int64_t most, const char* what) {
    return costs([=](const Counts& cost) {
      if (cost.*count > most) detail::fail_too_costly(cost, count, most, what);
    });
  }

  /// Leaves the call out of a report unless it is the one that failed. Only for calls that change
  /// nothing.
  Call& quietly() {
    step_.quiet = true;
    return *this;
  }

 private:
  detail::Step& step_;
};

/// A case of several calls on one structure. Write it down, beside a model, and then run it.
class Script {
 public:
  /// The result is valid until the next call.
  template <class Result, class... Arguments>
  Call<Result> call(const Trial<Result(Arguments...)>& trial,
                    const std::type_identity_t<Arguments>&... arguments) {
    return Call<Result>(steps_.emplace_back(detail::step_for(trial, arguments...)));
  }

  void run() { detail::run_case(std::move(steps_)); }

  /// Judges only what the calls cost, so that a wrong answer is left to the check that is about
  /// it. A call that throws is passed over.
  void run_for_costs() {
    for (auto& step : steps_) step.any_answer = true;
    run();
  }

  /// Whether `run` would pass; a wrong answer, a crash or a hang fails no check. This lets a check
  /// avoid a fault that another charges for. Keep the case short: it has only 200,000 steps.
  bool passes() { return detail::case_passes(std::move(steps_)); }

  /// Every call must return or throw what it does in the reference. For hidden checks only.
  void run_beside_reference() {
    detail::copy_reference_answers(steps_);
    run();
  }

 private:
  std::vector<detail::Step> steps_;
};

template <class Result, class... Arguments>
Result Trial<Result(Arguments...)>::operator()(const Arguments&... arguments) const {
  [[maybe_unused]] const std::string result =
      detail::run_case({detail::step_for(*this, arguments...)});
  if constexpr (!std::is_void_v<Result>) return detail::decoded<Result>(result);
}

template <class Result, class... Arguments>
Result Trial<Result(Arguments...)>::reference(const Arguments&... arguments) const {
  return detail::decoded<Result>(detail::ask_reference({detail::step_for(*this, arguments...)}));
}

}  // namespace assay
