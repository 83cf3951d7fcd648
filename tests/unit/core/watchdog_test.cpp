#include <gtest/gtest.h>
#include <sched.h>

#include <list>

#include "process/process.hpp"

namespace assay {
namespace {

TEST(Watchdog, WaitingForABusyCoreCountsNeitherAsWorkNorAsSleep) {
  const Arguments on_this_core{"taskset", "--cpu-list", std::to_string(sched_getcpu())};
  const auto spin_for = [&](const std::string& seconds) {
    return Command{on_this_core + Arguments{"timeout", seconds, "sh", "-c", "while :; do :; done"}};
  };
  std::list<Process> rivals;
  while (rivals.size() < 6) rivals.emplace_back(spin_for("60"), Limits());
  const Ending ending = run(spin_for("2"), {.cpu_seconds = 1, .asleep_seconds = 1});
  EXPECT_EQ(ending.broken, Limit::none);
  EXPECT_EQ(ending.status, 124) << "timeout should have ended it";
}

}  // namespace
}  // namespace assay
