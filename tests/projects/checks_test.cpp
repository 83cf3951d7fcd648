// What an author may use in checks/, and what is refused there.

#include "../command_test.hpp"

namespace assay {
namespace {

using testing::AllOf;

class Checks : public CommandTest {
 protected:
  Ending verify_with(const std::string& code) const {
    write_file(
        at("exercises/largest/checks/more.cpp"),
        "#include <gmock/gmock.h>\n#include \"assay/check.hpp\"\n#include \"trials.hpp\"\n" + code);
    return assay({"verify"});
  }

  void SetUp() override {
    ASSERT_THAT(assay({"new", "largest", "--course", "."}), EndsWithStatus(0));
  }
};

TEST_F(Checks, AFailedAssertionFailsItsCheckAndShrinks) {
  edit("exercises/largest/exercise.toml", "points = 4", "points = 5");
  EXPECT_THAT(verify_with(R"(ASSAY_PROPERTY("is first") {
    assay::for_all([](assay::Draw& draw) {
      const auto keys = draw.list(1, 30, [&] { return assay::OrderedKey(draw.integer(0, 99)); });
      EXPECT_THAT(trials::largest(keys), testing::Lt(1U));
    });
  })")
                  .output,
              AllOf(HasSubstr("loses points at 'is first'"), HasSubstr("Expected: is < 1"),
                    HasSubstr("Actual: 1")));
}

TEST_F(Checks, ForEveryTriesEachCaseOnceAndShrinksTheOneThatFails) {
  edit("exercises/largest/exercise.toml", "points = 4", "points = 5");
  EXPECT_THAT(
      verify_with(R"(ASSAY_PROPERTY("all") {
    std::vector<std::vector<int>> seen;
    assay::for_every([&](assay::Draw& draw) {
      seen.push_back(draw.list(0, 3, [&] { return draw.integer(1, 3); }));
    });
    assay::expect_equal(seen.size(), 1 + 3 + 9 + 27);
    std::sort(seen.begin(), seen.end());
    assay::expect(std::unique(seen.begin(), seen.end()) == seen.end(), "a case came twice");
    assay::for_every([](assay::Draw& draw) {
      const auto keys = draw.list(1, 4, [&] { return assay::OrderedKey(draw.integer(0, 3)); });
      assay::expect(trials::largest(keys) != 2, "it is third");
    });
  })")
          .output,
      AllOf(HasSubstr("{OrderedKey(0), OrderedKey(0), OrderedKey(1)}"), HasSubstr("it is third")));
}

TEST_F(Checks, TheDictionaryModelExpectsEveryAnswer) {
  copy_course({"chained_table"}, "course");
  write_file(at("course/exercises/chained_table/checks/checks.cpp"), R"(#include "assay/check.hpp"
    #include "trials.hpp"
    ASSAY_EXAMPLE("model", .points = 11.25) {
      assay::Script script;
      script.call(trials::create, 2);
      assay::DictionaryModel<assay::Key> model(script, trials::table);
      for (const int label : {1, 2, 1}) model.insert(assay::Key(label, 0));
      for (const int label : {2, 2}) model.erase(assay::Key(label, 0));
      model.check_all();
      script.run();
    })");
  const std::string right = read_file(source / "reference/chained_table/chained_table.cpp");
  const auto status_with = [&](const std::string& from, const std::string& to) {
    write_file(at("sent/chained_table.cpp"), replaced(right, from, to));
    printed_ = assay({"grade", "sent", "--course", "course"});
    return check_named(read_results(at("results/results.json")), "model").status;
  };
  EXPECT_EQ(status_with("slots_", "chains_"), Status::passed) << printed_.output;
  for (const auto& [from, to] : Files{{"value;\n      return false;", "value; return true;"},
                                      {"nullptr) return false;", "nullptr) return true;"},
                                      {"--size_;", ""},
                                      {"match->value = value;", ""}})
    EXPECT_EQ(status_with(from, to), Status::failed) << from;
}

TEST_F(Checks, ATypeThatCannotTravelGetsOneMessage) {
  const std::string output =
      verify_with(
          "inline constexpr assay::Trial<void(int*)> f{\"f({})\"};\nvoid g() { f(nullptr); }")
          .output;
  EXPECT_THAT(output, HasSubstr("error: static assertion failed: a trial cannot take or give"));
  EXPECT_EQ(count_of("error:", output), 1U) << output;
}

TEST_F(Checks, CommonHeadersAndTheReleasedHelpersReachAHandout) {
  write_file(at("common/shared.hpp"), "#include \"assay/probing_laws.hpp\"\n");
  EXPECT_THAT(verify_with("#include \"shared.hpp\"\n"), EndsWithStatus(0));
  ASSERT_THAT(assay({"handout", "copy"}), EndsWithStatus(0));
  EXPECT_TRUE(fs::exists(at("copy/common/shared.hpp")));
  EXPECT_EQ(read_file(at("copy/checker/common/probing_laws.hpp")),
            read_file(source / "common/probing_laws.hpp"));
}

TEST_F(Checks, WhatCannotWorkThereIsRefusedByName) {
  EXPECT_THAT(verify_with("TEST(A, B) {}"), Says(1, "more.cpp:4: TEST does not work in checks/"));
  EXPECT_THAT(verify_with("auto numbers = rc::gen::just(1);"),
              Says(1, "RapidCheck (rc::) does not"));
  EXPECT_THAT(verify_with("void f() { EXPECT_ANY_THROW(f()); }"),
              Says(1, "EXPECT_ANY_THROW does not"));
}

}  // namespace
}  // namespace assay
