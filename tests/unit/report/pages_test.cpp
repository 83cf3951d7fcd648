#include <gmock/gmock.h>
#include <unistd.h>

#include <cmath>

#include "process/process.hpp"
#include "samples.hpp"
#include "staff/report/axis.hpp"
#include "staff/report/class_page.hpp"
#include "staff/report/student_page.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using namespace samples;
using report::Axis;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::string page_with(const std::vector<Measurement>& measurements) {
  auto measured = check("cost", Status::failed);
  measured.measurements = measurements;
  return student_page(results_with({measured}));
}

MATCHER_P2(HasInOrder, first, second, "") {
  return arg.find(first) < arg.find(second) && arg.find(second) != std::string::npos;
}

TEST(Axis, ChoosesRoundTicks) {
  EXPECT_THAT(Axis({9.9, 40.8}).ticks(), ElementsAre(10, 20, 30, 40));
  EXPECT_THAT(Axis({1.5, 50}).ticks(), ElementsAre(2, 5, 10, 20, 50));
  EXPECT_THAT(Axis({0, 1, 10000}).ticks(), ElementsAre(0, 1, 10, 100, 1000, 10000));
}

TEST(Axis, KeepsEveryValueInOrderAndInSight) {
  const std::vector<double> values = {-3, 0, 1e-9, 1e-4, 1.1e-4, 0.5, 1, 13, 50, 1e4, 1e12};
  for (const double low : values) {
    for (const double high : values) {
      if (high < low) continue;
      SCOPED_TRACE(testing::Message() << low << " to " << high);
      const Axis axis({low, high, NAN, INFINITY});
      EXPECT_GE(axis.position(low), 4);
      EXPECT_LE(axis.position(high), 96);
      EXPECT_EQ(axis.position(low) < axis.position(high), low < high);
      EXPECT_GE(axis.ticks().size(), 2U);
      EXPECT_LE(axis.ticks().size(), 7U);
    }
  }
}

TEST(StudentPage, PutsFailuresFirstWithAllTheirFeedback) {
  auto failure = check("wraps", Status::timeout, 2.5, "push(1);\npop();");
  failure.hint = "Think of the end.";
  failure.again = "./assay check queue --seed 7";
  failure.file = "queue.cpp";
  failure.line = 12;
  auto results = results_with({check("starts empty", Status::passed), failure});
  results.notes = {"Read as UTF-16."};
  const auto page = student_page(results);
  for (const char* part :
       {"<b>1</b> / 3.5", "timed out", "<pre>push(1);\npop();</pre>", "Think of the end.",
        "--seed 7", "week 1/Queue (2).cpp:12", "Read as UTF-16.", "Seed 7", "namespaces"}) {
    EXPECT_THAT(page, HasSubstr(part));
  }
  EXPECT_THAT(page, HasInOrder("wraps", "starts empty"));
}

TEST(StudentPage, FoldsMissingExercisesAwayAndShowsABuildErrorOnce) {
  const auto unbuilt = check("a", Status::build_failed, 1, "expected a semicolon");
  auto results = results_with({unbuilt, unbuilt, unbuilt});
  results.exercises.insert(results.exercises.begin(),
                           ExerciseResult{"treap", "", {check("b", Status::missing, 4)}});
  const auto page = student_page(results);
  EXPECT_EQ(occurrences(page, "expected a semicolon"), 1);
  EXPECT_THAT(page, HasInOrder("expected a semicolon", "<details class=\"card\">"));
  EXPECT_THAT(page, HasInOrder("<details class=\"card\">", "treap"));
  EXPECT_THAT(page, HasSubstr("0 / 4"));
}

TEST(StudentPage, ShowsNoTotalAfterAGraderError) {
  const auto page = student_page(
      results_with({check("a", Status::passed, 3), check("b", Status::grader_error, 4)}));
  EXPECT_THAT(page, HasSubstr("This is not a grade."));
  EXPECT_THAT(page, Not(HasSubstr("/ 7")));
}

TEST(StudentPage, PlotsEachUnitOnceWithItsFigures) {
  const auto page = page_with({{"misses", "probes", 40.83, 2.14, 9.91, 0.1, 10, 9, 11, false},
                               {"pairs", "rate", 0.00012, 0.00002},
                               {"sort", "probes", 12345}});
  EXPECT_EQ(occurrences(page, "<figure"), 2);
  for (const char* part : {"✗ 40.83 ± 2.1", "reference 9.91 ± 0.1", "theory 10<", "passes 9 to 11",
                           ">0.00012 ± 0.00002<", ">12345<"}) {
    EXPECT_THAT(page, HasSubstr(part));
  }
  EXPECT_EQ(occurrences(page, "<g class=\"reference\">"), 1);
}

TEST(StudentPage, TellsANarrowMissFromItsBound) {
  EXPECT_THAT(page_with({{.value = 2.0004, .highest = 2, .passed = false}}), HasSubstr("✗ 2.0004"));
}

TEST(StudentPage, DrawsOnlyAtRealPositions) {
  const auto page = page_with({{.unit = "a", .value = 0, .error = 0, .lowest = 0, .highest = 0},
                               {.unit = "b", .value = NAN, .highest = INFINITY},
                               {.unit = "c", .value = 1e308, .error = 1e308, .theory = -1e308}});
  EXPECT_THAT(page, HasSubstr("passes at 0"));
  for (const char* part : {"nan%", "inf%"}) EXPECT_THAT(page, Not(HasSubstr(part)));
}

Results scoring(int score, const std::string& name) {
  return results_with({check("a", Status::passed, score), check("b", Status::failed, 10 - score)},
                      name);
}

TEST(ClassPage, LeavesGraderErrorsOutOfTheStatistics) {
  ClassPage page;
  for (const int score : {10, 1, 3, 4}) page.add(scoring(score, "Student"), "s.html");
  page.add(results_with({check("b", Status::failed), check("c", Status::grader_error)}), "x.html");
  const auto html = page.html();
  for (const char* part :
       {"Graded</dt><dd>4<", "Mean</dt><dd>4.5<", "Median</dt><dd>3.5<", "<b>4</b> of 4",
        "points. 10 to 20%: 1. 30 to 40%: 1. 40 to 50%: 1. 90 to 100%: 1.\""}) {
    EXPECT_THAT(html, HasSubstr(part));
  }
  EXPECT_EQ(occurrences(html, "x.html"), 1);
  EXPECT_THAT(html, HasInOrder("x.html", "Graded</dt>"));
}

TEST(ClassPage, ScalesTheHistogramToTheExercisesThatAnyoneAttempted) {
  auto results = scoring(7, "Student");
  results.exercises.push_back({"treap", "", {check("a", Status::missing, 90)}});
  ClassPage page;
  page.add(results, "s.html");
  for (const char* part : {"70 to 80%: 1.", "of the 10 points in exercises", "7 / 100"}) {
    EXPECT_THAT(page.html(), HasSubstr(part));
  }
}

TEST(ClassPage, RanksOnlyChecksThatRanAndFailed) {
  ClassPage page;
  for (const auto status :
       {Status::missing, Status::skipped, Status::not_implemented, Status::build_failed}) {
    page.add(results_with({check("never ran", status), check("often", status)}), "s.html");
  }
  page.add(results_with({check("at times", Status::failed), check("often", Status::limit)}), "");
  page.add(results_with({check("at times", Status::passed), check("often", Status::crashed)}), "");
  const auto html = page.html();
  EXPECT_THAT(html, Not(HasSubstr("never ran")));
  EXPECT_THAT(html, HasInOrder("<b>2</b> of 2", "<b>1</b> of 2"));
  EXPECT_THAT(html, HasSubstr("at times <small>queue</small></td><td><b>1</b> of 2"));
  EXPECT_THAT(html, HasSubstr("<td>queue</td><td>4</td><td>1</td><td>0</td>"));
}

TEST(ClassPage, WorksForNoneOneAndAThousandInAnyOrder) {
  ClassPage up;
  ClassPage down;
  EXPECT_THAT(up.html(), HasSubstr("No submission has a grade."));
  for (int i = 0; i < 1000; ++i) {
    up.add(scoring(i % 11, std::to_string(i)), "s.html");
    down.add(scoring((999 - i) % 11, std::to_string(999 - i)), "s.html");
    if (i == 0) {
      EXPECT_THAT(down.html(), HasSubstr("Median</dt><dd>9<"));
    }
  }
  const auto html = up.html();
  EXPECT_EQ(occurrences(html.substr(html.find("id=\"students\"")), "s.html"), 1000);
  EXPECT_TRUE(html == down.html());
}

/// The document that Chromium builds, which must break no rule of the page's security policy.
std::string loaded(const fs::path& chromium, const std::string& html) {
  const TemporaryFolder folder;
  write_file(folder.path() / "page.html", html);
  Arguments arguments = {"sh", "-c", "exec \"$@\" >dom.html", "sh", chromium.string()};
  arguments = arguments + Arguments{"--headless",
                                    "--disable-gpu",
                                    "--disable-quic",
                                    "--no-first-run",
                                    "--disable-background-networking",
                                    "--disable-component-update",
                                    "--disable-sync",
                                    "--enable-logging=stderr",
                                    "--dump-dom",
                                    "--user-data-dir=" + (folder.path() / "profile").string()};
  if (geteuid() == 0) arguments.push_back("--no-sandbox");
  arguments.push_back("file://" + (folder.path() / "page.html").string());
  const auto ending = run({arguments, folder.path()}, {.wall_seconds = 300});
  EXPECT_TRUE(ending.succeeded()) << ending.output;
  EXPECT_THAT(ending.output, Not(HasSubstr(":CONSOLE")));
  return read_file(folder.path() / "dom.html");
}

int elements_in(const std::string& html) {
  return occurrences(html, "<") - occurrences(html, "</");
}

TEST(Chromium, SortsAndSearchesThreeHundredStudents) {
  const auto chromium = find_program("chromium");
  if (!chromium) GTEST_SKIP() << "chromium is not on PATH";
  ClassPage page;
  for (int number = 100; number < 400; ++number) {
    CheckResult only = check("a", number % 3 == 0 ? Status::failed : Status::passed);
    only.max_score = number;
    only.message =
        number % 9 == 0 ? "Failing case:\n  rare();" : "Smallest failing case:\n  usual();";
    page.add(results_with({only}, "Zoë " + std::to_string(number)), "a.html");
  }
  const std::string html = page.html();
  ASSERT_THAT(html, HasSubstr("rare();"));
  EXPECT_THAT(html, HasInOrder("usual();", "rare();"));

  // The page's policy admits only its own script, so a second page acts on it from outside.
  const TemporaryFolder folder;
  write_file(folder.path() / "class.html", html);
  write_file(folder.path() / "user.html", R"html(<iframe src="class.html" onload="
    const page = this.contentDocument, points = [...page.querySelectorAll('th button')].pop();
    points.click();
    points.click();
    const search = page.getElementById('search');
    search.value = 'zoe 12';
    search.dispatchEvent(new Event('input'));
    const shown = [...page.querySelectorAll('#students tbody tr:not([hidden]) a')];
    document.title = shown.map((link) => link.textContent.slice(4)).join(' ')"></iframe>)html");
  const Ending ending = run(
      {{*chromium, "--headless", "--no-sandbox", "--allow-file-access-from-files",
        "--user-data-dir=" + folder.path().string(), "--dump-dom", folder.path() / "user.html"}},
      {.wall_seconds = 120});
  EXPECT_THAT(ending.output, HasSubstr("<title>128 127 125 124 122 121 120 123 126 129</title>"));
}

TEST(Chromium, KeepsHostileTextAsTextInBothPages) {
  const auto chromium = find_program("chromium");
  if (!chromium) GTEST_SKIP() << "chromium is not on PATH";
  const auto own_page = [](const Results& results) {
    return student_page(results,
                        {{results.exercises.at(0).name, {{"a.cpp", "</code><img src=x>"}}}});
  };
  EXPECT_THAT(own_page(results_full_of("a")), HasSubstr("<code>&lt;/code&gt;&lt;img src=x&gt;"));
  const auto class_page = [](const Results& results) {
    ClassPage page;
    page.add(results, "a.html");
    page.add(results_with({check("a", Status::grader_error)}, results.submission), "b.html");
    return page.html();
  };
  const auto as_text =
      replaced(replaced(replaced(hostile, "&", "&amp;"), "<", "&lt;"), ">", "&gt;");
  for (const auto page_of : {+own_page, +class_page}) {
    const auto harmless = page_of(results_full_of("HARMLESS"));
    const auto dom = loaded(*chromium, page_of(results_full_of(hostile)));
    EXPECT_EQ(elements_in(dom), elements_in(harmless));
    EXPECT_EQ(occurrences(dom, as_text), occurrences(harmless, "HARMLESS"));
    EXPECT_THAT(dom, HasSubstr(as_text));
    EXPECT_THAT(dom, HasSubstr("default-src 'none'"));
  }
}

}  // namespace
}  // namespace assay
