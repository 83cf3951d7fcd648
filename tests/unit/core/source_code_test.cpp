#include "course/source_code.hpp"

#include <gmock/gmock.h>

namespace assay {
namespace {

using testing::ElementsAre;
using testing::Key;
using testing::Pair;

TEST(SourceCode, FindsOutermostBodiesAmongClassesMacrosAndTexts) {
  const std::string code = R"code(namespace { struct alignas(8) Fixture {
  int size() const noexcept { return 1; }
}; }
#define OPEN(x) { \
  {
const char* raw = R"(")  { )";
TEST(A, B) {
  if (true) { f("}"); }
}
INSTANTIATE(A, B, Values(f(1), {2}));
auto g() -> int { return 1; })code";
  std::vector<std::pair<int, int>> lines;
  for (const Body& body : function_bodies(code))
    lines.emplace_back(body.first_line, body.last_line);
  EXPECT_THAT(lines, ElementsAre(Pair(2, 2), Pair(7, 9), Pair(11, 11)));
}

TEST(SourceCode, TakesAConstructorsBodyAndNotItsMembersValues) {
  const std::string code = "struct A : B { A() : x{1}, y(2), z{} { go(); } int x{3}; };";
  const auto bodies = function_bodies(code);
  ASSERT_EQ(bodies.size(), 1U);
  EXPECT_EQ(code.substr(bodies[0].open, 9), "{ go(); }");
}

TEST(SourceCode, SplitsDeclarationsThroughNamespacesAndMacros) {
  const std::string code =
      "namespace { int a{1}; CASE(A, f()) CASE(B, 2) struct C { int c; }; } void g() { h(); }";
  std::vector<std::string> texts;
  for (const auto& [start, end] : top_level_declarations(code))
    texts.push_back(code.substr(start, end - start));
  EXPECT_THAT(texts, ElementsAre("int a{1};", "CASE(A, f())", "CASE(B, 2)", "struct C { int c; };",
                                 "void g() { h(); }"));
}

TEST(SourceCode, FollowsIncludesButNotCommentsOrLongerNames) {
  const Files files{{"tests/a.cpp", "# include \"../src/queue.h\"\n// #include \"old.h\"\n"},
                    {"src/queue.h", "#include <queue.cpp>\n"},
                    {"src/queue.cpp", ""},
                    {"src/my_queue.cpp", ""},
                    {"src/old.h", ""}};
  EXPECT_THAT(included_by("tests/a.cpp", files),
              ElementsAre(Key("src/queue.cpp"), Key("src/queue.h")));
}

}  // namespace
}  // namespace assay
