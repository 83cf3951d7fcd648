#include "compile/forbidden_names.hpp"

#include <gtest/gtest.h>

namespace assay {
namespace {

int line_of_trespass(const std::string& source) {
  return find_forbidden_name({{"a.cpp", source}}).value_or(BuildFailure()).line;
}

TEST(ForbiddenNames, IsFoundHoweverItIsSpaced) {
  EXPECT_EQ(line_of_trespass("int a;\nauto& b = ::assay :: /**/ detail::counts;"), 2);
  EXPECT_EQ(line_of_trespass("#define COUNTS assay::detail::counts"), 1);
  EXPECT_EQ(line_of_trespass("using namespace assay;\n\nvoid f() { detail::counts = {}; }"), 3);
  EXPECT_EQ(line_of_trespass("namespace assay {\nstruct Inspect {};\n}"), 2);
}

TEST(ForbiddenNames, SparesCommentsTextsAndAStudentsOwnNames) {
  for (const auto* source :
       {"// assay::detail\n/* assay::Inspect */ auto text = \"assay::runner\";",
        "int a = my_assay::detail + assay::details;",
        "namespace detail { int counts; } int f() { using namespace assay; return detail::counts; "
        "}",
        "using namespace assay; class Table { struct Inspect {}; };"}) {
    EXPECT_EQ(line_of_trespass(source), 0) << source;
  }
}

}  // namespace
}  // namespace assay
