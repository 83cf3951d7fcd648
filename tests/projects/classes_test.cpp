// `assay new --class` makes an exercise from a solved class. The classes are model-written.

#include "../command_test.hpp"

namespace assay {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::IsEmpty;

const std::string stack_header = R"(#pragma once
#include <ctime>
#include <vector>
template <class T>
class Stack {
 public:
  void push(const T& item) { items_.push_back(item); }
  T pop() {
    T top = items_.back();
    items_.pop_back();
    return top;
  }
  bool empty() const { return items_.size() < 1; }
  // MORE
 private:
  std::vector<T> items_;
};
)";

class Classes : public CommandTest {
 protected:
  Ending new_shelf(const std::string& type = "course::Shelf") const {
    return assay({"new", "shelf", "--solution", source / "tests/assignments/shelf", "--class", type,
                  "--course", "course"});
  }

  Ending new_stack(const std::string& more = "") const {
    write_files(at("."), {{"starter/stack.hpp", "// Write it.\n"},
                          {"solved/stack.hpp", replaced(stack_header, "// MORE", more)}});
    return assay({"new", "stack", "--from", "starter", "--solution", "solved", "--class",
                  "Stack<int>", "--course", "course"});
  }

  Ending verify() const { return assay({"verify", "--course", "course"}); }

  /// The checks that the exercise's reference loses with these edits.
  Arguments lost_with(const std::string& exercise, const Files& edits) {
    Files files = read_files_below(at("course/reference") / exercise);
    const Files before = files;
    for (auto& file : files) {
      for (const auto& [from, to] : edits) file.second = replaced(file.second, from, to);
    }
    EXPECT_EQ(files == before, edits.empty());
    write_files(at("sent"), files);
    printed_ = assay({"grade", "sent", "--course", "course"});
    const Results results = read_results(at("results/results.json"));
    Arguments lost;
    for (const auto& check : results.exercises.at(0).checks) {
      if (check.status != Status::passed) lost.push_back(check.name);
    }
    return lost;
  }
};

TEST_F(Classes, ARightRewriteEarnsAllAndASlipCostsItsOwnMethod) {
  EXPECT_THAT(new_shelf(),
              Says(0, "Not checked: each: Assay cannot make a value of std::function"));
  EXPECT_LE(lines_of(read_file(at("course/exercises/shelf/checks/checks.cpp"))).size(), 30);
  EXPECT_THAT(
      lost_with("shelf", {{"all.push_back(entry.first)", "all.insert(all.begin(), entry.first)"},
                          {"sum += entry.second;", "sum += entry.second / 3.0;"},
                          {"sum / size_", "3 * sum / size_"},
                          {"return entries_[--size_];",
                           "if (size_ == 0) throw 1; return entries_[--size_];"},
                          {"capacity_", "room_"}}),
      IsEmpty())
      << printed_.output;
  const std::vector<std::pair<Files, std::string>> slips{
      {{{"capacity <= 0", "capacity < 0"}}, "constructor"},
      {{{"throw NoSuchTitle()", "throw std::out_of_range(title)"}}, "remove"},
      {{{"  --size_;\n", ""}}, "remove"},
      {{{"Shelf::Entry Shelf::pop_last()", "Shelf::Entry Shelf::pop_lats()"},
        {"Entry pop_last();", "Entry pop_lats();"}},
       "pop_last"},
      {{{"std::map<std::string, int> Shelf::as_map() const",
         "std::map<std::string, int> Shelf::other() const"},
        {"int size();", "int size(); std::map<std::string, int> other() const;"}},
       "as_map"},
      {{{"index >= size_", "index > size_"}}, "subscript operator"},
      {{{"other.begin(), other.end());",
         "other.begin(), other.begin() + std::min(size_, other.size_));"}},
       "operator=="},
      {{{"size_ == 0 ? 0 : sum", "sum"}}, "mean_copies"},
      {{{"if (this == &other) return *this;", ""}}, "self-assignment"},
      {{{"  size_ = other.size_;\n  // END", "  // END"}}, "move constructor"},
      {{{"delete[] std::exchange(entries_, nullptr);", ""}}, "no memory leaks"}};
  for (const auto& [edits, check] : slips)
    EXPECT_THAT(lost_with("shelf", edits), ElementsAre(check)) << printed_.output;
  EXPECT_THAT(assay({"verify", "--cases", "--course", "course"}), EndsWithStatus(0));
}

TEST_F(Classes, MarkersMakeTheStubAndGuardTheHandout) {
  ASSERT_THAT(new_shelf(), Says(0, "Stub by markers:  include/shelf.h, src/shelf.cpp"));
  ASSERT_THAT(assay({"handout", "handout", "--course", "course"}), EndsWithStatus(0));
  for (const auto& [path, text] : read_files_below(at("handout")))
    EXPECT_FALSE(
        contains_any(text, {"entries_[index].first != title", "index_of(const std::string& title"}))
        << path;
  EXPECT_THAT(assay({"check", "--course", "handout"}), Says(1, "next: Shelf (shelf.cpp:"));

  write_files(at("handout/exercises/shelf"), read_files_below(at("course/reference/shelf")));
  EXPECT_THAT(assay({"check", "--course", "handout"}), Says(0, "Points decided only at grading"));
  edit("handout/exercises/shelf/src/shelf.cpp", "throw NoSuchTitle()", "return");
  EXPECT_THAT(assay({"check", "--course", "handout"}),
              Says(1, "// <-- expected course::NoSuchTitle, got no exception"));
  EXPECT_THAT(assay({"save", "shelf", "--course", "handout"}),
              Says(0, "It fails, as the check did."));
  edit("handout/exercises/shelf/checks/cases.json", "\"format\":1", "\"format\":2");
  EXPECT_THAT(assay({"check", "--course", "handout"}).output, HasSubstr("format 2 is unknown"));

  edit("course/reference/shelf/include/shelf.h", "int size();", "int size();\n  int other();");
  EXPECT_THAT(assay({"handout", "handout", "--course", "course"}),
              Says(2, "the stub lacks this line: int other();"));
  write_file(at("course/reference/shelf/mistakes.toml"),
             "[[mistake]]\nname = 'm'\ncaught_by = 'mean_copies'\nfind = 'double sum'\nreplace = "
             "'long sum'");
  EXPECT_THAT(verify(), Says(1, "the stub lacks this line: int other();"));
}

TEST_F(Classes, AnUnknownClassGetsAListOfThoseThatThereAre) {
  EXPECT_THAT(new_shelf("Shelve"),
              Says(2, "course::NoSuchTitle in include/errors.h, course::Shelf in include/shelf.h"));
  EXPECT_THAT(new_shelf("Shelf"), Says(2, "course::Shelf in include/shelf.h"));
  EXPECT_FALSE(fs::exists(at("course/exercises/shelf")));
}

TEST_F(Classes, VerifyShowsTheMutantsThatSurvive) {
  ASSERT_THAT(new_stack("int spare = 1;"), Says(0, "Not checked: spare"));
  EXPECT_THAT(verify(), AllOf(Says(0, "the reference agrees with itself"),
                              Says(0, "not caught  stack.hpp:14: int spare = 2;"),
                              Says(0, "% of the reference's mutants")));
}

TEST_F(Classes, AnAnswerThatDependsOnAnAddressOrTheClockIsRefusedByName) {
  for (const std::string value : {"std::time(nullptr)", "reinterpret_cast<long>(this)"}) {
    fs::remove_all(at("course"));
    ASSERT_THAT(new_stack("long stamp() const { return " + value + "; }"), EndsWithStatus(0));
    EXPECT_THAT(verify(), Says(1, "the reference does not agree with itself in 'stamp'"));
  }
}

TEST_F(Classes, ACallOnWhichTheReferenceAssertsIsOutsideTheContract) {
  ASSERT_THAT(new_stack(), Says(0, R"x(change("a.pop()").when("!a.empty()");)x"));
  edit("course/exercises/stack/checks/checks.cpp", R"x(.when("!a.empty()"))x", "");
  EXPECT_THAT(lost_with("stack", {{"T top", "if (empty()) return 7; T top"}}), IsEmpty())
      << printed_.output;
  EXPECT_THAT(lost_with("stack", {{"items_.back()", "items_.front()"}}), ElementsAre("pop"));
}

TEST_F(Classes, ACopyThatTheReferenceDoesNotDeclareMayBeLeftOut) {
  ASSERT_THAT(new_stack(), EndsWithStatus(0));
  EXPECT_THAT(
      lost_with("stack", {{" private:", "Stack() = default; Stack(Stack&&) = delete; private:"}}),
      IsEmpty());
  EXPECT_THAT(lost_with("stack", {{"void push", "void shove"}}),
              testing::Contains("copy constructor"));
}

TEST_F(Classes, AFileThatOnlyTheSolutionHasNeedNotBeSent) {
  write_files(at("."), {{"starter/stack.hpp", "// Write it.\n"},
                        {"solved/secret.hpp", "inline int spare;\n"},
                        {"solved/stack.hpp", "#include \"secret.hpp\"\n" + stack_header},
                        {"sent/stack.hpp", stack_header}});
  ASSERT_THAT(assay({"new", "stack", "--from", "starter", "--solution", "solved", "--class",
                     "Stack<int>", "--course", "course"}),
              EndsWithStatus(0));
  EXPECT_THAT(read_file(at("course/exercises/stack/secret.hpp")), Not(HasSubstr("spare")));
  EXPECT_THAT(assay({"grade", "sent", "--course", "course"}), Says(0, "Score: 10/10"));
}

TEST_F(Classes, DummyAnswersEarnLittle) {
  ASSERT_THAT(new_stack(), EndsWithStatus(0));
  lost_with("stack",
            {{"items_.push_back(item);", ""}, {"items_.back()", "0"}, {"items_.pop_back();", ""}});
  EXPECT_LE(read_results(at("results/results.json")).score(), 2) << printed_.output;
}

TEST_F(Classes, AWrongLineIsNamed) {
  ASSERT_THAT(new_stack(), EndsWithStatus(0));
  const std::string checks = read_file(at("course/exercises/stack/checks/checks.cpp"));
  for (const auto& [line, cause] :
       Files{{R"x(ask("a.top()");)x", "has no member named"},
             {R"x(change("a.push({})");)x", "a `{}` has no argument"},
             {R"x(ask("!a.empty()").when("false");)x", "or none is allowed"}}) {
    write_file(at("course/exercises/stack/checks/checks.cpp"),
               replaced(checks, "\n}", "\n" + line + "\n}"));
    EXPECT_THAT(verify(), AllOf(Says(1, "exercises/stack/checks/checks.cpp:1"), Says(1, cause)));
  }
}

TEST_F(Classes, TheTutorialsClassIsSound) {
  write_tutorial("solved");
  ASSERT_THAT(
      assay({"new", "ring", "--solution", "solved", "--class", "Ring<int>", "--course", "course"}),
      EndsWithStatus(0));
  EXPECT_THAT(read_file(source / "docs/tutorial.md"),
              HasSubstr(read_file(at("course/exercises/ring/checks/checks.cpp"))));
  EXPECT_THAT(verify(), EndsWithStatus(0));
}

}  // namespace
}  // namespace assay
