#include "judge/story.hpp"

#include <gtest/gtest.h>

namespace assay::judge {
namespace {

TEST(Story, AValueThatIsCutIsStillCpp) {
  EXPECT_EQ(abridged("{1, 2, 3, 4, 5, 6}", 7), "{1, 2, 3 /* and 3 more */}");
  EXPECT_EQ(abridged("{Key(1, 0), Key(2, 0), Key(3, 0), Key(4, 0), Key(5, 0)}", 7),
            "{Key(1, 0) /* and 4 more */}");
  EXPECT_EQ(abridged(R"({"a, \"}", "b", "c", "d", "e"})", 7), R"({"a, \"}" /* and 4 more */})");
  EXPECT_EQ(abridged(R"("ab\001cdefgh")", 5), R"("ab\001" /* cut */)");
  EXPECT_EQ(abridged("{100, 200, 300}", 7), "{100, 200, 300}");
}

TEST(Story, ANameThatIsDeclaredAgainGetsABlock) {
  EXPECT_EQ(in_blocks({"Random random(1);", "f(random);", "assay::Random random(2);\nf(random);"}),
            "Random random(1);\nf(random);\n{\n  assay::Random random(2);\n  f(random);\n}");
  EXPECT_EQ(in_blocks({"slots[0] = 1;", "slots[0] = 2;", "for (int i : is) f(i);",
                       "for (int i : is) f(i);"})
                .find('{'),
            std::string::npos);
}

TEST(Story, ExtremeValuesAreShownAsValidLiterals) {
  EXPECT_EQ(show(~std::uint64_t{0}), "18446744073709551615U");
  EXPECT_EQ(text(~std::uint64_t{0}, ": ", true), "18446744073709551615: true");
  EXPECT_EQ(show(INT64_MIN), "INT64_MIN");
  EXPECT_EQ(show(std::vector{0.1, 1 / 3.0, -HUGE_VAL}), "{0.1, 0.3333333333333333, -INFINITY}");
  EXPECT_EQ(show(std::string("a\0b", 3)), R"(std::string("a\000b", 3))");
}

}  // namespace
}  // namespace assay::judge
