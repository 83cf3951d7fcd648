// What the calls on a class may use to turn a result into an answer. They also serve my_tests.cpp.
#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <string>
#include <vector>

#include "assay/show.hpp"

namespace assay {

/// The elements of a range, each as `show` writes it.
class Elements {
 public:
  void add(const std::string& element) { lines_ += element + '\n'; }

  /// Shorter texts come first, which puts numbers without a sign into their order.
  Elements sorted() const {
    std::vector<std::string_view> all = texts();
    std::sort(all.begin(), all.end(), [](std::string_view first, std::string_view second) {
      return first.size() != second.size() ? first.size() < second.size() : first < second;
    });
    Elements result;
    for (const std::string_view text : all) result.add(std::string(text));
    return result;
  }

  friend std::string shown(const Elements& elements) {
    std::string list;
    for (const std::string_view text : elements.texts())
      detail::add_to_list(list, std::string(text));
    return "{" + list + "}";
  }

 private:
  std::vector<std::string_view> texts() const {
    std::vector<std::string_view> all;
    for (std::string_view rest = lines_; !rest.empty(); rest.remove_prefix(all.back().size() + 1))
      all.push_back(rest.substr(0, rest.find('\n')));
    return all;
  }

  std::string lines_;
};

/// From begin() to end(), with no more than a range-based `for` needs.
template <class Range>
Elements elements(Range&& range) {
  Elements all;
  for (const auto& element : range) all.add(show(element));
  return all;
}

template <class Range>
Elements in_any_order(const Range& range) {
  if constexpr (std::is_same_v<Range, Elements>) {
    return range.sorted();
  } else {
    return elements(range).sorted();
  }
}

/// What a pointer points to, or std::nullopt if it is null.
template <class Pointer>
auto pointee(const Pointer& pointer) {
  return pointer ? std::optional(*pointer) : std::nullopt;
}

}  // namespace assay

/// Lets a class that uses std::hash be tested with Key, which counts comparisons.
template <std::same_as<assay::Key> Key>
struct std::hash<Key> {
  std::size_t operator()(const Key& key) const noexcept { return key.hash(); }
};

using assay::elements;
using assay::in_any_order;
using assay::pointee;
using assay::show;
