#pragma once

// For checks/trials.cpp, which is linked with a solution and drives it. It judges nothing.

#include <functional>
#include <memory>
#include <string>
#include <tuple>

#include "assay/random.hpp"
#include "assay/trial.hpp"

namespace assay {

/// Each exercise defines this, and calls `implement` in it for each of its trials.
void define_trials();

namespace detail {

using Implementation = std::function<std::string(std::string_view arguments, Counts& cost)>;

void add_trial(std::string_view story, Implementation implementation);
void at_end_of_case(void (*clean_up)(bool destroy));

/// From now on an exception of the course's own class is known by that class first.
void name_own_exceptions();

}  // namespace detail

/// What `work` cost, as one operation: its probes are counted afresh.
template <class Work>
Counts cost_of(Work work) {
  ++detail::operation;
  const Counts before = detail::counts;
  work();
  return detail::counts - before;
}

/// Gives a trial its code. The code takes the trial's arguments by value or by reference.
template <class Result, class... Arguments, class Code>
void implement(const Trial<Result(Arguments...)>& trial, Code code) {
  detail::add_trial(trial.story(), [code]([[maybe_unused]] std::string_view bytes, Counts& cost) {
    std::tuple<Arguments...> arguments{detail::take<Arguments>(bytes)...};
    if constexpr (std::is_void_v<Result>) {
      cost = cost_of([&] { std::apply(code, arguments); });
      return std::string();
    } else {
      ++detail::operation;
      const Counts before = detail::counts;
      const Result result = std::apply(code, arguments);
      cost = detail::counts - before;
      return detail::encoded(result);
    }
  });
}

/// The one `State` that the calls of a case share: made on first use, destroyed as the case ends.
template <class State>
State& case_state() {
  static State* state = nullptr;
  if (state == nullptr) {
    state = new State();
    detail::at_end_of_case([](bool destroy) {
      if (destroy) delete state;
      state = nullptr;
    });
  }
  return *state;
}

/// Ends the case as crashed, because the solution broke a rule of an instrument that the trials
/// define. `what` follows the call in the report: "used an index outside its slots".
[[noreturn]] inline void misuse(const char* what) { detail::misuse(what); }

/// Says how to draw the structure for a failure report, or "" while there is none. It may look at
/// the harness's instruments, but must not call the solution.
void draw_state_with(std::function<std::string()> picture);

struct PastCall {
  std::string_view story;
  std::string_view arguments;
  bool has_result;
  std::uint64_t operation;  ///< for `Inspect::was_probed`
};

/// A closer look after a wrong answer, from the calls up to it. Unless it gives "", it replaces
/// that picture. It runs in a process of its own, and so may call the solution.
void draw_failure_with(std::function<std::string(const std::vector<PastCall>&)> picture);

/// A row of slots as "Slots:  0 .   1 [9]", from one text per slot; "" marks an empty slot.
std::string picture_of_slots(const std::vector<std::string>& slots);

}  // namespace assay
