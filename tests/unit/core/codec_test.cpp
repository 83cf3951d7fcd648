#include "assay/detail/codec.hpp"

#include <gtest/gtest.h>

#include <deque>
#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "assay/show.hpp"

namespace assay {
namespace {

template <class T>
void expect_round_trip(const T& value, const std::string& text) {
  EXPECT_EQ(detail::decoded<T>(detail::encoded(value)), value);
  EXPECT_EQ(show(value), text);
}

TEST(Codec, CarriesMapsSetsAndTuples) {
  expect_round_trip(std::map<int, std::vector<int>>{{2, {}}, {1, {5, 6}}},
                    "{{1, {5, 6}}, {2, {}}}");
  expect_round_trip(std::multiset<int>{3, 1, 3}, "{1, 3, 3}");
  expect_round_trip(std::unordered_map<int, bool>{{4, true}, {3, false}},
                    "{{3, false}, {4, true}}");
  expect_round_trip(std::tuple<int, bool, std::deque<int>>{7, true, {8}}, "{7, true, {8}}");
}

struct Record {
  std::optional<std::string> name;
  std::vector<double> weights;
  bool operator==(const Record&) const = default;
};

TEST(Codec, CarriesPlainStructsAndInstruments) {
  expect_round_trip(Record{"a", {0.5}}, R"({"a", {0.5}})");
  expect_round_trip(Record{}, "{std::nullopt, {}}");
  expect_round_trip(Key(3, 9), "Key(3, /*hash*/ 9)");
}

TEST(Codec, RefusesEveryCutOffMessageAndAnImpossibleLength) {
  const std::string bytes = detail::encoded(Record{"name", {1, 2}});
  for (std::size_t size = 0; size < bytes.size(); ++size)
    EXPECT_THROW(detail::decoded<Record>(bytes.substr(0, size)), detail::Garbled) << size;
  EXPECT_THROW(detail::decoded<std::vector<int>>(detail::encoded(~std::uint64_t{0})),
               detail::Garbled);
}

TEST(Codec, EqualUnorderedSetsTravelAlike) {
  std::unordered_set<int> small{1, 20, 300};
  std::unordered_set<int> large({300, 20, 1}, 1000);
  ASSERT_FALSE(std::equal(small.begin(), small.end(), large.begin()));
  EXPECT_EQ(detail::encoded(small), detail::encoded(large));
}

}  // namespace
}  // namespace assay
