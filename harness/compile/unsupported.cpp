#include "compile/unsupported.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "course/source_code.hpp"
#include "course/test_libraries.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// What to do in place of using this name, or "" if it may be used. `rest` is the code after it.
std::string_view advice_on(std::string_view name, std::string_view rest) {
  if (name.starts_with("RC_") || (name == "rc" && rest.starts_with("::")))
    return "Use for_all, or move it to a suite in tests/.";
  for (const auto* macro :
       {"TEST", "TEST_F", "TEST_P", "TYPED_TEST", "TYPED_TEST_P", "GTEST_TEST", "RegisterTest"}) {
    if (name == macro && trimmed(rest).starts_with('('))
      return "Make it an ASSAY_EXAMPLE, or move it to a suite in tests/.";
  }
  if (name == "GTEST_SKIP") return "Use .needs.";
  if (!name.starts_with("EXPECT_") && !name.starts_with("ASSERT_")) return "";
  if (name.ends_with("_THROW")) return "Use throws() on a call of a Script.";
  const bool expects_death = contains(name, "_DEATH") || name.ends_with("_EXIT");
  return expects_death ? "A solution that crashes or exits always fails a check." : "";
}

/// A course that uses neither library is free to use their names.
bool includes_test_library(const std::pair<const std::string, std::string>& file) {
  return includes_any(file.second, {"gtest/", "gmock/", "rapidcheck"});
}

}  // namespace

void refuse_unsupported(const Files& checks) {
  if (std::none_of(checks.begin(), checks.end(), includes_test_library)) return;
  for (const auto& [file, source] : checks) {
    const std::string code = code_only(source);
    for (auto start = code.begin(); start != code.end();) {
      const auto end = std::find_if_not(start, code.end(), is_word);
      const std::string_view name(start, end);
      if (const auto advice = advice_on(name, {end, code.end()}); !advice.empty()) {
        throw InputError(fmt::format("{}:{}: {} does not work in checks/. {}", file,
                                     1 + std::count(code.begin(), start, '\n'),
                                     name == "rc" ? "RapidCheck (rc::)" : name, advice));
      }
      start = std::find_if(end, code.end(), is_word);
    }
  }
}

}  // namespace assay
