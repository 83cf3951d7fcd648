// A failure is explained by what happened, and only once.

#include "../command_test.hpp"

namespace assay {
namespace {

using testing::IsEmpty;

class Causes : public CommandTest {
 protected:
  CheckResult first_fault(const std::string& queue) {
    const Results results = grade(queue);
    for (const auto& check : results.exercises.at(0).checks) {
      if (check.found_fault()) return check;
    }
    throw std::logic_error("no check fails:\n" + printed_.output);
  }
};

TEST_F(Causes, TheHintFollowsWhatHappened) {
  const std::pair<std::string, std::string> faults[] = {
      {queue_with("std::size_t head_ = 0;", "std::size_t head_;"), "not initialized"},
      {replaced(queue_with("std::size_t tail_ = 0;", "unsigned char tail_;"), "cells_[tail_]",
                "cells_[tail_ % cells_.size()]"),
       "not initialized"},
      {queue_doing("std::size_t cell; cells_[cell] = item;"), "not initialized"},
      {queue_with("(cell + cells_.size() - 1) % cells_.size()", "cell - 1"), "went below 0"},
      {queue_with("return item;", ""), "without a `return`"},
      {queue_doing("while (head_ < 99);"), "stray `;`"},
      {queue_doing("tail_ %= tail_ - tail_;"), "`%` divides too"},
      {queue_doing("new int;"), "one `delete`"},
      {"#define short int\n" + queue_doing("abort();"), "`#define short`"}};
  for (const auto& [queue, hint] : faults) EXPECT_THAT(first_fault(queue).hint, HasSubstr(hint));
  EXPECT_THAT(first_fault(queue_doing("abort();")).hint, IsEmpty());
  EXPECT_THAT(first_fault(queue_doing("item = Item(99);")).hint, HasSubstr("cell 0"));
}

TEST_F(Causes, AHugeNumberFromTheCaseIsNotBlamedOnASubtraction) {
  const auto printed_for = [&](const std::string& name, const std::string& from,
                               const std::string& to) {
    const std::string file = name + ".cpp";
    write_file(at(name) / file, replaced(read_file(source / "reference" / name / file), from, to));
    return assay({"grade", name, "--exercise", name, "--course", source}).output;
  };
  EXPECT_THAT(printed_for("lazy_set", "p_[key] < top_", "int(p_[key]) < int(top_)"),
              HasSubstr("Hint: Valid indexes"));
  EXPECT_THAT(printed_for("probe_sequences", "product_mod(i, step, m)", "i * step % m"),
              testing::AllOf(HasSubstr("got 4294967294"), testing::Not(HasSubstr("went below 0"))));
}

TEST_F(Causes, WarningsOnTheStudentsLinesAreShownAndCostNothing) {
  const Results results =
      grade(queue_doing("if (full());\nstd::size_t tail_ = 0; (void)tail_;") + "int main() {}");
  EXPECT_EQ(results.score(), 10);
  EXPECT_THAT(results.exercises.at(0).warnings,
              testing::UnorderedElementsAre(HasSubstr("stray"), HasSubstr("set the member")));
  for (const auto& text : {printed_.output, read_file(at("results/report.html"))})
    EXPECT_THAT(text, HasSubstr("bounded_queue.cpp:23: warning: "));
  EXPECT_THAT(grade(right_queue()).exercises.at(0).warnings, IsEmpty());
}

TEST_F(Causes, AnAllocationHasItsLineAndAPrintIsNamed) {
  const CheckResult check = first_fault(queue_doing("std::cout << std::string(99, '-');"));
  EXPECT_THAT(check.message, HasSubstr("Allocated at bounded_queue.cpp:23:"));
  EXPECT_THAT(check.hint, HasSubstr("bounded_queue.cpp:23 prints"));
}

TEST_F(Causes, OneFaultIsToldOnce) {
  const std::string queue = queue_with("cells_[tail_] = std", "cells_[tail_ + 99] = std");
  ASSERT_THAT(assay({"handout", "home", "--exercise", "bounded_queue", "--course", source}),
              EndsWithStatus(0));
  write_file(at("home/exercises/bounded_queue/bounded_queue.cpp"), queue);
  const auto ctest = [&](const std::string& check) {
    return assay({"ctest-run", "bounded_queue", "--course", "home", "--check=" + check});
  };
  EXPECT_THAT(ctest("first in, first out"), Says(1, "uses index 99"));
  EXPECT_THAT(ctest("the ring wraps round"), Says(1, "As in 'first in, first out'"));
  grade(queue, {"--course", source, "--exercise", "bounded_queue"});
  for (const auto& text : {printed_.output, read_file(at("results/report.html"))}) {
    EXPECT_THAT(text, HasSubstr("uses index 99"));
    EXPECT_EQ(count_of("uses index", text), 1U);
  }
}

}  // namespace
}  // namespace assay
