#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "assay/detail/codec.hpp"

namespace assay {

template <class Signature>
class Trial;

/// A call that a check can make into a solution, from plain data to plain data: numbers, enums,
/// strings, instruments, and optionals, tuples, standard containers and plain structs of those.
///
/// Declare it in checks/trials.hpp with its story, the C++ that a student reads when it fails.
/// `{}` stands for the next argument and `{0}` for the first. No two trials share a story.
/// It should compile in my_tests.cpp. If its last line is an expression, without a semicolon, a
/// saved test takes that for the trial's result. `assay verify --cases` proves both.
///
///     inline constexpr Trial<Item(std::size_t)> at{"queue->at({})"};
template <class Result, class... Arguments>
class Trial<Result(Arguments...)> {
 public:
  constexpr explicit Trial(std::string_view story) : story_(story) {}
  constexpr std::string_view story() const { return story_; }

  /// Runs this call as a case of its own. A crash, a hang or an exception fails the check.
  Result operator()(const Arguments&... arguments) const;

  /// The reference's result. For hidden checks only, since a handout has no reference.
  Result reference(const Arguments&... arguments) const;

 private:
  std::string_view story_;
};

}  // namespace assay
