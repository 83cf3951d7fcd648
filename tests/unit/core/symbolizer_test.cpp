#include "process/symbolizer.hpp"

#include <gmock/gmock.h>

#include "../scoped_variable.hpp"

namespace assay {
namespace {

TEST(Symbolizer, ReadsAFrameOfLinuxOrMacOS) {
  EXPECT_EQ(address_in_frame("    #1 0x4011d6  (/a/runner+0x4011d6) (BuildId: 4c)", "/a/runner"),
            0x4011d6U);
  EXPECT_EQ(address_in_frame("    #1 0x104df8c54  (/a/runner:arm64+0x100000c54)", "/a/runner"),
            0x100000c54U);
  EXPECT_EQ(address_in_frame("    #2 0x7f00271c9  (/runner/libc.so.6+0x271c9)", "/a/runner"),
            std::nullopt);
}

TEST(Symbolizer, ReadsPlacesAndLeavesOutUnknownOnes) {
  EXPECT_THAT(places_in("/q/tests/../queue.h:12 (discriminator 3)\n??:0\nqueue.cpp:?\n\n"
                        "Q::operator/(int) (in runner) (/a (copy)/queue.cpp:7)\n"
                        "std::__1::terminate() (in runner) + 52\n0x10f5e2002\n"),
              testing::ElementsAre("/q/queue.h:12", "/a (copy)/queue.cpp:7"));
}

TEST(Symbolizer, FallsBackToAtos) {
  const TemporaryFolder tools;
  const ScopedVariable path("PATH", tools.path());
  EXPECT_THAT(symbolizer_for("runner"), testing::IsEmpty());
  write_file(tools.path() / "atos", R"sh(#!/bin/sh
[ "$*" = "-i -fullPath -o runner 0x100000c54" ] && echo "pop() (in runner) (/q/queue.cpp:7)"
)sh");
  fs::permissions(tools.path() / "atos", fs::perms::owner_all);
  EXPECT_THAT(places_in(run({symbolizer_for("runner") + Arguments{"0x100000c54"}}).output),
              testing::ElementsAre("/q/queue.cpp:7"));
}

}  // namespace
}  // namespace assay
