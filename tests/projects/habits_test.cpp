// What passes at home passes at grading, and what does not is told the same in both places.
// All submissions here are model-written.

#include "../command_test.hpp"

namespace assay {
namespace {

const std::string queue_file = "bounded_queue.cpp";
const std::string wrap = "return (cell + 1) % cells_.size();";
const std::string own_wrap = "std::size_t step(std::size_t cell, std::size_t size)";
const std::string own_wrap_body = own_wrap + " { return (cell + 1) % size; }\n";

/// A queue that needs the function `step`, after these lines.
std::string queue_after(const std::string& lines) {
  return "#include <cstddef>\n" + lines + "\n" +
         queue_with(wrap, "return step(cell, cells_.size());");
}

Files only(const std::string& queue) { return {{queue_file, queue}}; }

struct Habit {
  std::string name;
  Files files;
  std::string says{};  ///< in both places
  bool passes = true;
};

class Habits : public CommandTest {
 protected:
  void try_both_ways(const std::vector<Habit>& habits) {
    ASSERT_THAT(assay({"handout", "handout", "--course", released_course}), EndsWithStatus(0));
    for (const auto& [name, files, says, passes] : habits) {
      SCOPED_TRACE(name);
      for (const auto* folder : {"home", "sent"}) fs::remove_all(at(folder));
      fs::copy(at("handout"), at("home"), fs::copy_options::recursive);
      write_files(at("home/exercises/bounded_queue"), files);
      write_files(at("sent"), files);
      EXPECT_THAT(assay({"check", "--course", "home"}), Says(passes ? 0 : 1, says));
      const Ending graded = assay({"grade", "sent", "--course", released_course});
      EXPECT_THAT(graded, Says(0, says));
      const Results results = read_results(at("results/results.json"));
      EXPECT_EQ(results.score() == 10 && !results.needs_attention, passes) << graded.output;
    }
  }
};

TEST_F(Habits, OwnFilesAreTakenAndTheCoursesAreNot) {
  const std::string header =
      read_file(released_course / "exercises/bounded_queue/bounded_queue.hpp");
  const std::string stub = read_file(released_course / "exercises/bounded_queue" / queue_file);
  const std::string helper = "#include <cstddef>\ninline " + own_wrap_body;
  const std::string source = "#include <cstddef>\n" + own_wrap_body;
  try_both_ways(
      {{"a header in a folder",
        {{queue_file, queue_after("#include \"util/step.h\"")}, {"util/step.h", helper}}},
       {"headers with an odd ending or none",
        {{queue_file, queue_after("#include \"helpers\"")},
         {"helpers", "#include \"step.impl\""},
         {"step.impl", helper}}},
       {"a folder that an upload lost",
        {{queue_file, queue_after("#include \"util/step.h\"")}, {"step.h", helper}}},
       {"a path from Windows",
        {{queue_file, queue_after("#include \"Util\\Step.h\"\n#include <IOStream>")},
         {"util/step.h", helper}},
        "was read as \"util/step.h\""},
       {"a header with the name of the system's",
        {{queue_file,
          queue_after("#include \"math.h\"\n#include <cmath>\ndouble root = ::sqrt(4.0);")},
         {"math.h", helper}}},
       {"a second source beside an old version and a driver",
        {{queue_file, queue_after(own_wrap + ";")},
         {"step.cpp", source},
         {"old.cpp", queue_after(own_wrap_body)},
         {"main.cpp", "int main() {}"}},
        "does not use them: old.cpp"},
       {"a broken source that only seems to be needed",
        {{queue_file, queue_doing("std::vector<int> show(0);")},
         {"debug.cpp", "void show() { no }"}},
        "does not use them: debug.cpp"},
       {"a source that does its work before main",
        {{queue_file, queue_doing("if (!ready) abort();", "#include \"ready.h\"")},
         {"ready.h", "inline bool ready = false;"},
         {"ready.cpp", "#include \"ready.h\"\nconst bool done = ready = true;"}}},
       {"a needed source that does not compile",
        {{queue_file, queue_after("#include \"step.h\"")},
         {"step.h", own_wrap + ";"},
         {"step.cpp", source + "oops"}},
        "step.cpp:3:1: error",
        false},
       {"a second source with the exercise's name",
        {{queue_file, queue_after(own_wrap + ";")}, {"bounded_queue_steps.cpp", source}}},
       {"a second source with the very same name",
        {{queue_file, queue_after(own_wrap + ";")}, {"impl/" + queue_file, source}}},
       {"an included source",
        {{queue_file, queue_after("#include \"step.cpp\"")}, {"step.cpp", source}}},
       {"a copy of an instrument",
        {{queue_file, queue_doing("", "#include \"assay/item.hpp\"")},
         {"assay/item.hpp", "#error"}}},
       {"an edited header",
        {{queue_file, queue_after("")}, {"bounded_queue.hpp", header + helper}},
        "bounded_queue.hpp differs from the course's",
        false},
       {"edited checks",
        {{queue_file, queue_doing("abort();")}, {"checks/checks.cpp", ""}},
        "checks/checks.cpp differs from the course's",
        false},
       {"the answer in another file",
        {{queue_file, stub}, {"main.cpp", right_queue()}},
        "main.cpp seems to hold your answer",
        false}});
  EXPECT_TRUE(read_results(at("results/results.json")).needs_attention);
}

TEST_F(Habits, AZeroThatMayBeAssaysDoingNeedsAttention) {
  const std::string header =
      read_file(released_course / "exercises/bounded_queue/bounded_queue.hpp");
  const std::string declaring = queue_after(own_wrap + ";");
  const std::string source = "#include <cstddef>\n" + own_wrap;
  const std::pair<Files, std::string> doubtful[] = {
      {{{queue_file, queue_after("")}, {"bounded_queue.hpp", header + own_wrap_body}},
       "in place of bounded_queue.hpp"},
      {{{queue_file, declaring}, {"step.cpp", source + " { oops }"}}, "it left out step.cpp"},
      {{{queue_file, declaring},
        {"one.cpp", source + " { return 0; }"},
        {"two.cpp", source + " { return (cell + 1) % size; }"}},
       "one.cpp and two.cpp both define step("},
      {{{queue_file, queue_doing("abort();")}, {"final/" + queue_file, right_queue()}},
       "final/bounded_queue.cpp may be the answer"},
      {only("PK\3\4word/document.xml"), "is not plain text"},
      {{{queue_file, read_file(released_course / "exercises/bounded_queue" / queue_file)},
        {"sheet1.cpp", "PK\3\4word/document.xml"}},
       "sheet1.cpp is a Word file"}};
  for (const auto& [files, cause] : doubtful) {
    fs::remove_all(at("class"));
    write_files(at("class/one"), files);
    // The second run takes the result over from the first.
    for (int run = 0; run < 2; ++run) {
      EXPECT_THAT(assay({"grade-class", "class", "--out", "out", "--course", released_course}),
                  testing::AllOf(Says(0, "Needs attention: one: "), Says(0, cause)));
    }
  }
  EXPECT_FALSE(grade(declaring).needs_attention) << "nothing was left out";

  // A Word file is a zip, and must not be opened as one.
  ASSERT_THAT(shell("mkdir word; echo text >word/document.xml; "
                    "cmake -E tar cf bounded_queue.cpp --format=zip word"),
              EndsWithStatus(0));
  EXPECT_THAT(assay({"grade", queue_file, "--course", released_course}), Says(0, "is a Word file"));
  EXPECT_TRUE(read_results(at("results/results.json")).needs_attention);
}

TEST_F(Habits, AFileMeansWhatItMeantInTheEditor) {
  const std::string member = "std::size_t head_ = 0;";
  try_both_ways(
      {{"Shift-JIS", only(queue_with(member, "// \x95\x5C\n" + member))},
       {"GBK", only(queue_with(member, "// \xB6\xD3\xC1\xD0\xD5\x5C\n" + member))},
       {"Latin-1", only(queue_with("full queue\"", "caf\xE9\\\"\""))},
       {"no-break spaces", only(queue_with(member, "\u00A0\u3000" + member))},
       {"headers of Windows", only("#include \"stdafx.h\"\n#include <conio.h>\n" + right_queue()),
        "was left out"},
       {"globals with the library's names",
        only(queue_doing("++signal[0]; ++send[0];",
                         "#include <vector>\nstd::vector<int> signal(9); int send[2];"))},
       {"RTF", only("{\\rtf1\\ansi " + right_queue() + "}"), "is an RTF document", false},
       {"Word", only("PK\3\4word/document.xml"), "is a Word file", false},
       {"nothing", only("\n"), "is empty", false},
       {"typographic quotes", only(queue_doing("puts(\u201Cx\u201D);")), "typographic quote",
        false},
       {"a header that no compiler has", only("#include <newer>\n" + right_queue()),
        "has no header <newer>", false},
       {"a place on one machine", only("#include \"/home/me/x.h\"\n" + right_queue()),
        "There is no file x.h", false}});
}

TEST_F(Habits, TheRulesAtRunTimeAreTheSame) {
  const auto constructing = [](const std::string& code, const std::string& preamble = "") {
    return only("#include <fstream>\n" + preamble +
                queue_with("(capacity + 1) {}", "(capacity + 1) {" + code + "}"));
  };
  try_both_ways(
      {{"a log",
        constructing(R"(FILE* log = fopen("log.txt", "a"); fputs("x", log); fclose(log);)")},
       {"a log in /tmp", constructing(R"(if (!std::ofstream("/tmp/queue.log")) abort();)")},
       {"a log that is far too long",
        constructing(
            R"(static std::string text(20'000, 'x'); std::ofstream("log", std::ios::app) << text;)")},
       {"much printing", constructing(R"(static int once = printf("%*d", 300'000'000, 1);)")},
       {"a recursion that fits 8 MiB without sanitizers",
        constructing("static int once = depth(100'000);",
                     "int depth(int n) { return n == 0 ? 0 : std::max(1, std::min(n, depth(n - 1) "
                     "+ 1)); }\n")},
       {"a log elsewhere", constructing(R"(fputs("x", fopen("/var/tmp/queue.log", "a"));)"),
        "could not open /var/tmp/queue.log", false},
       {"a command", constructing(R"(system("pause");)"),
        "with system()\n      At bounded_queue.cpp:", false},
       {"endless files",
        constructing("for (int i = 0;; ++i) { std::ofstream(std::to_string(i)); }"),
        "more than 256 files", false}});
}

TEST_F(Habits, TheSampleSubmissionsGetTheSameVerdictsBothWays) {
  ASSERT_THAT(assay({"handout", "home", "--exercise", "bounded_queue", "--exercise",
                     "chained_table", "--exercise", "open_addressing"}),
              EndsWithStatus(0));
  for (const auto& sample : fs::directory_iterator(source / "tests/submissions")) {
    for (const auto& [file, text] : read_files_below(sample)) {
      const std::string name = fs::path(file).stem();
      write_file(at("home/exercises") / name / file, text);
      const std::string at_home = assay({"check", name, "--course", "home"}).output;
      const std::string graded = assay({"grade", sample.path(), "--exercise", name}).output;
      int compared = 0;
      for (const auto& line : lines_of(at_home)) {
        if (!line.starts_with("  ")) continue;
        EXPECT_THAT(graded, HasSubstr(line));
        ++compared;
      }
      EXPECT_GT(compared, 5) << at_home;
    }
  }
}

}  // namespace
}  // namespace assay
