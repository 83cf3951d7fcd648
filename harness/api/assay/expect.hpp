#pragma once

#include <string>

#include "assay/detail/codec.hpp"
#include "assay/show.hpp"

namespace assay {
namespace detail {

[[noreturn]] void fail(const std::string& problem);

/// These keep what was expected, so that a test saved from the case can assert it.
[[noreturn]] void fail_unequal(const std::string& actual, const std::string& expected);
[[noreturn]] void fail_not_near(double actual, double expected, double tolerance);
[[noreturn]] void fail_too_costly(const Counts& cost, std::int64_t Counts::*count,
                                  std::int64_t most, const char* what);

}  // namespace detail

/// Fails the case. The student reads the calls that led here, then these parts joined by `text`.
template <class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  detail::fail(text(parts...));
}

template <class... Parts>
void expect(bool holds, const Parts&... problem) {
  if (!holds) fail(problem...);
}

/// For any type that a trial can return. Floating-point numbers must agree in every bit.
template <class T>
void expect_equal(const T& actual, const std::type_identity_t<T>& expected) {
  if (detail::encoded(actual) == detail::encoded(expected)) return;
  detail::fail_unequal(show(actual), show(expected));
}

inline void expect_near(double actual, double expected, double tolerance) {
  if (actual >= expected - tolerance && actual <= expected + tolerance) return;
  detail::fail_not_near(actual, expected, tolerance);
}

}  // namespace assay
