#pragma once

// All that a file of checks needs. The judge turns each check into a GoogleTest test.

#include <string>
#include <vector>

#include "assay/chance.hpp"
#include "assay/check_kind.hpp"
#include "assay/expect.hpp"
#include "assay/property.hpp"
#include "assay/script.hpp"
#include "assay/statistics.hpp"

namespace assay {

struct Check {
  std::string name;  ///< the behaviour, in plain words
  double points = 1;
  /// For a check that asks "is this the required method at all?": the share of the exercise's
  /// points that a solution keeps at most once an `expect` or a measurement here has failed. A
  /// crash, a hang or a wrong answer to a call says nothing about the method, and sets no cap.
  double cap = 1;
  std::vector<std::string> needs{};  ///< earlier checks; unless they pass, this one is skipped
  std::string hint{};                ///< shown after a failure
  /// Its cases may take eight times the usual steps. Those of a cost or a statistic always may.
  bool large_cases = false;
};

/// The next call finds the solution's static and global variables as they were at its start.
void restart_solution();

namespace detail {

bool add_check(Check check, CheckKind kind, void (*body)(), const char* file, int line);

}  // namespace detail
}  // namespace assay

#define ASSAY_JOIN_NOW(first, second) first##second
#define ASSAY_JOIN(first, second) ASSAY_JOIN_NOW(first, second)
#define ASSAY_CHECK_OF_KIND(kind, body, ...)                                                \
  static void body();                                                                       \
  [[maybe_unused]] static const bool ASSAY_JOIN(body, _added) = ::assay::detail::add_check( \
      {.name = __VA_ARGS__}, ::assay::CheckKind::kind, body, __FILE__, __LINE__);           \
  static void body()

/// Each starts a check: ASSAY_PROPERTY("name", .points = 2, .needs = {"other"}, .hint = "...") {}
/// An example runs fixed cases, a property generated ones. A cost bounds counted work, and a
/// statistic tests means or chances.
#define ASSAY_EXAMPLE(...) ASSAY_CHECK_OF_KIND(example, ASSAY_JOIN(check_, __LINE__), __VA_ARGS__)
#define ASSAY_PROPERTY(...) ASSAY_CHECK_OF_KIND(property, ASSAY_JOIN(check_, __LINE__), __VA_ARGS__)
#define ASSAY_COST(...) ASSAY_CHECK_OF_KIND(cost, ASSAY_JOIN(check_, __LINE__), __VA_ARGS__)
#define ASSAY_STATISTIC(...) \
  ASSAY_CHECK_OF_KIND(statistic, ASSAY_JOIN(check_, __LINE__), __VA_ARGS__)

/// The exercise's one check on leaks. It has no body: ASSAY_NO_LEAKS("name", .points = 1);
/// A leak in any visible check fails this one in its place, and so does a crash while `case_state`
/// is destroyed. It earns its points only if another check passes.
#define ASSAY_NO_LEAKS(...)                                                                     \
  [[maybe_unused]] static const bool ASSAY_JOIN(check_, __LINE__) = ::assay::detail::add_check( \
      {.name = __VA_ARGS__}, ::assay::CheckKind::memory, [] {}, __FILE__, __LINE__)
