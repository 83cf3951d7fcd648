#pragma once

#include <map>
#include <string>

#include "judge/failure.hpp"
#include "judge/story.hpp"

// A case as the body of a GoogleTest test, with whole values and with assertions.
namespace assay::judge {

const char* member_name(std::int64_t Counts::*count);

/// The calls up to `failing`. Empty if they are too many to compile in seconds.
std::string test_body_of(const Transcript& transcript, std::size_t failing, const Failure& failure);

/// Collects one passing case for each trial, with which `verify --cases` proves the stories.
class Examples {
 public:
  void note(const Transcript& transcript);

  /// Each as it would be printed, in a function, and if it is short as a TEST of all its answers.
  std::string source() const;

 private:
  struct Example {
    std::string printed;
    std::string test_body;
  };

  std::map<std::string_view, Example> by_story_;
};

}  // namespace assay::judge
