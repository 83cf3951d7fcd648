#pragma once

#include <cstdint>
#include <map>
#include <set>

#include "support/files.hpp"

// A class's cases.json.
namespace assay {

enum Object { object_a, object_b, object_c };

struct ClassCall {
  std::size_t line;
  Object object;
  std::string arguments;
  std::string result{};  ///< the reference's, as `show` writes it; empty if there is none
  std::string exception{};

  auto operator<=>(const ClassCall&) const = default;

  bool answers_like(const ClassCall& other) const {
    return result == other.result && exception == other.exception;
  }
};

struct ClassCase {
  std::vector<ClassCall> calls{};
  /// A few different items in an object with room, which even a faulty builder should manage.
  bool is_plain = false;
};

using ClassCases = std::vector<ClassCase>;

/// An argument's type as the compiler names it, and a number that stands for one of its edges, or
/// `large_numbers`.
using Edge = std::pair<std::string, std::int64_t>;
inline constexpr std::int64_t large_numbers = 12;

/// What the reference has shown. A handout has it in place of the reference.
struct RecordedCases {
  std::set<std::size_t> changing_asks;      ///< lines that were declared to change nothing, but do
  std::set<Edge> avoided;                   ///< on which it crashes
  std::map<std::string, ClassCases> cases;  ///< by check, shortest first
};

std::string cases_json(const RecordedCases& recorded);

/// Throws InputError for a file that is malformed, of a later format, or has calls beyond the
/// `lines` of `list_file`.
RecordedCases read_cases(const fs::path& file, std::size_t lines, const std::string& list_file);

}  // namespace assay
