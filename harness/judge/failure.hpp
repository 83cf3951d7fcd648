#pragma once

#include <optional>
#include <string>

#include "results/results.hpp"

namespace assay::judge {

/// GoogleTest code that goes round a call. Empty if there is nothing to assert.
struct Assertion {
  std::string before{};
  std::string after{};
};

/// A case that a solution did not pass, thrown from where that shows up to its check. It is no
/// std::exception, so a check's own `catch` cannot swallow it.
struct Failure {
  Status status = Status::failed;
  std::string problem{};  ///< one line, shown beside the call that went wrong
  std::string details{};  ///< what a sanitizer saw, and where
  std::string advice{};   ///< on what happened; without it, the check's own hint applies
  std::string file{};
  int line = 0;
  bool by_timer = false;       ///< a timer found it, and not the count of steps
  bool by_total = false;       ///< each case ended, but all together did too much work
  bool by_check = false;       ///< the check's own `expect` or measurement, so a cap applies
  bool at_clean_up = false;    ///< a leak, or a crash after the last answer
  bool by_cost = false;        ///< the answer may be right, but a count is out of bounds
  bool by_allocation = false;  ///< the count is out of bounds only because of allocations
  bool overflowed_stack = false;
  std::optional<std::string> refused_value{};  ///< as `show` writes it, if a check names one
  Assertion assertion{};  ///< what a saved test should assert of the failing call

  std::string heading = "Failing case:";
  std::string story{};  ///< the calls as C++, with `problem` beside one; empty if there is no case
  std::size_t calls = 0;
  std::string picture{};
  std::string printed{};
  std::string replay{};     ///< the failing call's number on a line, then the request
  std::string test_body{};  ///< the case for `assay save`, if it is short enough
  bool recurred = true;

  std::string message() const;

  /// Equal for two failures that show one fault: the same case, or a crash or leak in one line.
  std::string identity() const;
};

/// Runs what only shrinks or locates a failure. Whatever goes wrong in it must not lose that
/// failure, so it returns false in place of throwing.
template <class Step>
bool try_to_explain(Step step) {
  try {
    step();
    return true;
  } catch (...) {
    return false;
  }
}

}  // namespace assay::judge
