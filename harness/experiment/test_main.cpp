// Linked with a student's own tests, so that an endless loop fails them.

#include <gtest/gtest.h>

#include "experiment/runtime.hpp"

namespace {

class StepLimit : public testing::EmptyTestEventListener {
  /// The limit is reached after several seconds.
  void OnTestStart(const testing::TestInfo& /*test*/) override {
    assay::experiment::allow_steps(1'000'000'000);
  }
};

[[maybe_unused]] const bool has_step_limit = [] {
  testing::UnitTest::GetInstance()->listeners().Append(new StepLimit);
  return true;
}();

}  // namespace

[[gnu::weak]] int main(int count, char** arguments) {
  testing::InitGoogleTest(&count, arguments);
  return RUN_ALL_TESTS();
}
