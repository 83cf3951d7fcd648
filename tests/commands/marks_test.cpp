// How checks add up to a mark: caps, the one check on leaks, and the check on chance.

#include "../command_test.hpp"

namespace assay {
namespace {

const std::string right_code = R"(#include "pick.hpp"
int pick(assay::Cells<int>& cells, assay::Random& random) {
  /* first */
  return cells[random.below(cells.size())];
}
)";

const Files course{{"course.toml", "title = 'Marks'"},
                   {"exercises/pick/exercise.toml", "title = 'Pick'\norder = 1\npoints = 10"},
                   {"exercises/pick/README.md", "Return the value of a random cell."},
                   {"exercises/pick/pick.hpp", R"(#include "assay/cells.hpp"
      #include "assay/not_implemented.hpp"
      #include "assay/random.hpp"
      int pick(assay::Cells<int>& cells, assay::Random& random);)"},
                   {"exercises/pick/pick.cpp", R"(#include "pick.hpp"
      int pick(assay::Cells<int>&, assay::Random&) { assay::not_implemented(); })"},
                   {"exercises/pick/checks/trials.hpp",
                    R"cpp(#include "assay/trial.hpp"
                          inline constexpr assay::Trial<int(int, std::uint64_t)> picked{
                              "pick(cells({}), Random({}))"};)cpp"},
                   {"exercises/pick/checks/trials.cpp", R"(#include "trials.hpp"
      #include "assay/driver.hpp"
      #include "pick.hpp"
      void assay::define_trials() {
        implement(picked, [](int size, std::uint64_t seed) {
          Cells<int> cells(size);
          for (int i = 0; i < size; ++i) Inspect::cell(cells, i) = i;
          Random random(seed);
          return pick(cells, random);
        });
      })"},
                   {"exercises/pick/checks/checks.cpp", R"(#include "assay/check.hpp"
      #include "trials.hpp"
      using namespace assay;
      ASSAY_NO_LEAKS("leaks");
      ASSAY_EXAMPLE("answers", .points = 5) {
        Script script;
        for (int size = 1; size < 30; ++size)
          script.call(picked, size, 1).then([=](int value) { expect(value < size, "too large"); });
        script.run();
      }
      ASSAY_COST("method", .cap = 0.25) {
        Script script;
        script.call(picked, 50, 1).returns(-1).at_most(&Counts::accesses, 9, "accesses");
        script.run_for_costs();
      }
      ASSAY_EXAMPLE("chance") {
        expect_chance_from_random([](Script& script, auto seed) { script.call(picked, 99, seed); });
      }
      ASSAY_STATISTIC("steps") {
        expect_like_reference({{.label = "steps", .margin = 0.5, .side = Side::at_least}}, 8, [](Random&) {
          std::vector<double> steps;
          Script script;
          script.call(picked, 1, 1).costs([&](auto& cost) { steps.push_back(cost.steps); });
          script.run();
          return steps;
        });
      })"},
                   {"reference/pick/checks/hidden.cpp", R"(#include "assay/check.hpp"
      #include "trials.hpp"
      ASSAY_EXAMPLE("large") { picked(1000, 1); })"},
                   {"reference/pick/pick.cpp", right_code}};

class Marks : public CommandTest {
 protected:
  void SetUp() override { write_files(at("course"), course); }

  /// The result of the right solution with `code` put first.
  ExerciseResult grade_with(const std::string& code) {
    write_file(at("pick.cpp"), replaced(right_code, "/* first */", code));
    printed_ = assay({"grade", "pick.cpp", "--course", "course"});
    EXPECT_EQ(printed_.status, 0) << printed_.output;
    return read_results(at("results/results.json")).exercises.at(0);
  }

  static std::vector<std::string> lost(const ExerciseResult& result) {
    std::vector<std::string> names;
    for (const auto& check : result.checks) {
      if (check.status != Status::passed) names.push_back(check.name);
    }
    return names;
  }

  void write_mistake(const std::string& settings, const std::string& code) const {
    write_file(
        at("course/reference/pick/mistakes.toml"),
        "[[mistake]]\nname = 'it'\nfind = '/* first */'\nreplace = '" + code + "'\n" + settings);
  }

  Ending verify_mistake(const std::string& settings, const std::string& code) const {
    write_mistake(settings, code);
    return assay({"verify", "--course", "course", "--mistake", "it"});
  }

  const std::string scan = "for (std::size_t i = 0; i < cells.size(); ++i) cells[i];";
};

using testing::ElementsAre;
using testing::IsEmpty;

TEST_F(Marks, ACheckCanAskWhetherACasePassesWithoutFailing) {
  const fs::path checks = at("course/exercises/pick/checks/checks.cpp");
  write_file(checks, replaced(read_file(checks), "ASSAY_EXAMPLE(\"chance\") {", R"(
      ASSAY_EXAMPLE("chance") {
        for (int size = 60; size <= 63; ++size) {
          Script script;
          script.call(picked, size, 1).then([](int value) { expect(value >= 0, "negative"); });
          if (script.passes()) picked(size + 10, 1);
        })"));
  const std::string faults =
      "const auto n = cells.size();"
      "if (n == 60) return -1;"
      "if (n == 61) return cells[n];"
      "while (n == 62) cells[0];";
  EXPECT_THAT(lost(grade_with(faults + "if (n >= 70 && n <= 72) return cells[n];")), IsEmpty());
  EXPECT_THAT(lost(grade_with(faults + "if (n == 73) return cells[n];")), ElementsAre("chance"));
}

TEST_F(Marks, ASweepOfSeedsSaysWhetherAHiddenChecksMistakeShowsAtHome) {
  for (const auto& [size, at_home] : Files{{"999", "0"}, {"20", "3"}}) {
    write_mistake("caught_by = 'large'",
                  "if (cells.size() > " + size + ") return cells[cells.size()];");
    EXPECT_THAT(
        assay({"verify", "--course", "course", "--seeds", "3", "--mistake", "it"}),
        Says(0, "on 3 of 3 seeds, by a hidden check; a visible one catches it on " + at_home));
  }
}

TEST_F(Marks, TheWrongMethodIsCappedAndEveryReportSaysSo) {
  EXPECT_EQ(grade_with(scan).score(), 2.5);
  const std::string notice = "Capped at 2.5 points: this is not the required method";
  EXPECT_THAT(printed_.output, HasSubstr(notice));
  for (const auto* report : {"report.html", "gradescope.json", "junit.xml", "summary.md"})
    EXPECT_THAT(read_file(at("results") / report), HasSubstr(notice)) << report;
  EXPECT_THAT(read_file(at("results/gradescope.json")), HasSubstr("\"score\": 2.5"));
}

TEST_F(Marks, ACrashInTheCheckOnTheMethodSetsNoCap) {
  EXPECT_EQ(grade_with("if (cells.size() == 50) cells[std::size_t{0} - 1];").score(), 9);
  EXPECT_THAT(printed_.output, HasSubstr("(-1 as an unsigned number) in an array of size 50"));
}

TEST_F(Marks, ALeakCostsOneCheckAndShrinksToTheCallsThatLeak) {
  const ExerciseResult result = grade_with("if (cells.size() >= 17) new int;");
  EXPECT_THAT(lost(result), ElementsAre("leaks"));
  EXPECT_THAT(printed_.output, HasSubstr("Allocated at pick.cpp:3"));
  EXPECT_THAT(printed_.output,
              testing::ContainsRegex("case:\n[^\n]*cells\\(1\\)[^\n]*\n[^\n]*\n *// <-- when all"));
}

TEST_F(Marks, ALeakThatOnlyAHiddenCheckMeetsCostsThatCheck) {
  EXPECT_THAT(lost(grade_with("if (cells.size() == 1000) new int;")), ElementsAre("large"));
}

TEST_F(Marks, LeaksDoNotAddUpToTheLimitOnMemory) {
  EXPECT_THAT(lost(grade_with(
                  "if (cells.size() == 99) __builtin_memset(new char[38 << 20], 1, 38 << 20);")),
              ElementsAre("leaks"));
}

TEST_F(Marks, CTestChargesALeakAsCheckDoes) {
  write_file(at("course/exercises/pick/pick.cpp"), replaced(right_code, "/* first */", "new int;"));
  for (const auto& [check, status] : {std::pair("answers", 0), {"leaks", 1}, {"large", 0}}) {
    EXPECT_THAT(assay({"ctest-run", "pick", "--check", check, "--course", "course"}),
                EndsWithStatus(status));
  }
}

TEST_F(Marks, ChanceMustComeFromRandomAlone) {
  for (const auto* code : {"return cells[(random.below(9) + rand()) % cells.size()];",
                           "for (int i = 0; i < 99; ++i) {} return cells[0];",
                           "assay::Random own(42); return cells[own.below(cells.size())];"}) {
    EXPECT_THAT(lost(grade_with(code)), ElementsAre("chance"));
    EXPECT_THAT(printed_.output, HasSubstr("Use only `random`"));
  }
  EXPECT_EQ(grade_with("srand(random.bits()); return cells[rand() % cells.size()];").score(), 10);
}

TEST_F(Marks, VerifyHoldsEachKindToItsMark) {
  const std::string by_method = "caught_by = 'method'\nkind = ";
  EXPECT_THAT(verify_mistake(by_method + "'library'", scan), Says(0, "library, 2.5/10, capped"));
  EXPECT_THAT(verify_mistake(by_method + "'idle'", scan), Says(1, "may keep a tenth at most"));
  EXPECT_THAT(verify_mistake(by_method + "'slip'", scan), Says(1, "a slip must not be capped"));
  EXPECT_THAT(verify_mistake(by_method + "'typo'", scan), Says(1, "mistakes.toml:6: 'kind' is"));

  const std::string by_answers = "caught_by = 'answers'\nkind = ";
  const std::string seldom = "if (cells.size() == 3) return 9;";
  const std::string mostly = "if (cells.size() < 99) abort();";
  EXPECT_THAT(verify_mistake(by_answers + "'slip'", seldom), Says(0, "loses 5 at 'answers'"));
  EXPECT_THAT(verify_mistake(by_answers + "'library'", seldom), Says(1, "a quarter at most"));
  EXPECT_THAT(verify_mistake(by_answers + "'slip'", mostly), Says(1, "must keep over a third"));
  EXPECT_THAT(verify_mistake(by_answers + "'slip'\nbreaks_most_calls = true", mostly),
              EndsWithStatus(0));
}

TEST_F(Marks, VerifyShowsRangesAndReusesOnlyWhatIsUnchanged) {
  write_file(at("course/reference/pick/mistakes.toml"), "");
  const Arguments verify{"verify", "--course", "course"};
  // This design can tell the two runs apart, which no input of `verify` does.
  const std::string flag = at("flag");
  write_file(at("course/reference/pick/correct/watchful.cpp"),
             "#include <unistd.h>\n" + replaced(right_code, "/* first */",
                                                "if (access(\"" + flag + "\", 0) == 0) abort();"));
  const std::string first = assay(verify).output;
  EXPECT_THAT(first, testing::ContainsRegex("steps: at least [0-9.]+ \\(-50.0% of the reference"));
  write_file(flag, "");
  EXPECT_THAT(assay(verify).output, HasSubstr("watchful.cpp earns full marks"));
  edit("course/exercises/pick/exercise.toml", "10", "10\n[limits]\nmemory_mib = 100");
  EXPECT_THAT(assay(verify).output, HasSubstr("watchful.cpp loses points"));
}

}  // namespace
}  // namespace assay
