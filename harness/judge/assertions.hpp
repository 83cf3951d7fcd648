#pragma once

#include <gtest/gtest-spi.h>

#include <optional>

#include "judge/failure.hpp"

namespace assay::judge {

/// While it lives, collects the results of GoogleTest's assertions in a check. A failure is thrown
/// later, since gMock asserts in destructors, which must not throw.
class Assertions : private testing::ScopedFakeTestPartResultReporter {
 public:
  Assertions() : ScopedFakeTestPartResultReporter(INTERCEPT_ALL_THREADS, nullptr) {}

  /// Throws the first Failure since the last call, if there was one.
  void require_none_failed();

  /// For a case that has failed in another way.
  void forget() { first_.reset(); }

 private:
  void ReportTestPartResult(const testing::TestPartResult& result) override;

  std::optional<testing::TestPartResult> first_;
};

}  // namespace assay::judge
