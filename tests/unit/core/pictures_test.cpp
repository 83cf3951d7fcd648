#include <gmock/gmock.h>

#include <list>
#include <sstream>

#include "../../seeded_property.hpp"
#include "assay/table_picture.hpp"
#include "assay/visits.hpp"

namespace assay {

void detail::index_outside(std::uint64_t /*index*/, std::uint64_t /*size*/) { std::abort(); }

namespace {

template <class Value>
std::string printed(const Value& value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

TEST(Printing, ShowsCellsOfAnyTypeAndCountsNothing) {
  struct Node {
    Key key;
    Node* next;
  };
  Node ring{Key(7, 0), &ring};
  const Cells<Node*> nodes(1, &ring);
  const Cells<std::list<std::pair<Key, int>>> lists(2, {{Key(1, 0), 10}});
  const Counts before = detail::counts;
  EXPECT_THAT(printed(nodes), testing::MatchesRegex(R"(\[0\] \{7, \{7, .*\.\.\.\}+)"));
  EXPECT_EQ(printed(lists), "[0] {{1, 10}}  [1] {{1, 10}}");
  EXPECT_EQ(printed(Cells<std::optional<int>>(1)), "[0] .");
  EXPECT_EQ(printed(Random(5)) + printed(Visits()), "Random(5U)not visited");
  EXPECT_EQ((detail::counts - before).accesses + (detail::counts - before).draws, 0);
}

TEST(TablePicture, ARightLinearLayoutIsWhatItShouldBe) {
  expect_always([] {
    const auto m = *rc::gen::inRange<std::size_t>(1, 9);
    TableHistory<std::uint64_t> history;
    for (const auto number : *rc::gen::container<std::vector<int>>(rc::gen::inRange(0, 40)))
      history.changes.emplace_back(number / 2, number % 2 ? std::optional(number) : std::nullopt);
    const auto slots = slots_with_marks(
        history, m, [&](std::uint64_t key, std::size_t i) { return (key + i) % m; });
    // A key that found the table full was never stored.
    std::erase_if(history.changes, [&](const auto& change) {
      return std::none_of(slots.begin(), slots.end(),
                          [&](auto& slot) { return slot.starts_with(text(change.first, ":")); });
    });
    RC_ASSERT(linear_slots_near(slots, history) == slots);
  });
}

TEST(TablePicture, AKeyBehindAGapMovesUp) {
  const TableHistory<std::uint64_t> history{{{4, 10}, {8, 20}, {4, std::nullopt}}};
  EXPECT_THAT(linear_slots_near({"", "8: 20", "", ""}, history),
              testing::ElementsAre("8: 20", "", "", ""));
}

}  // namespace
}  // namespace assay
