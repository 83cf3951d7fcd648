#pragma once

#include <string>

#include "assay/detail/codec.hpp"
#include "assay/show.hpp"

namespace assay {
namespace detail {

[[noreturn]] void fail(const std::string& problem);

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
  fail("expected ", show(expected), ", got ", show(actual));
}

inline void expect_near(double actual, double expected, double tolerance) {
  if (actual >= expected - tolerance && actual <= expected + tolerance) return;
  fail("expected ", expected, " ± ", tolerance, ", got ", actual);
}

}  // namespace assay
