#pragma once

#include <map>
#include <set>

#include "assay/script.hpp"
#include "judge/class_list.hpp"
#include "support/files.hpp"

namespace assay::judge {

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
struct ClassRecording {
  std::set<std::size_t> changing_asks;      ///< lines that were declared to change nothing, but do
  std::set<Edge> avoided;                   ///< on which it crashes
  std::map<std::string, ClassCases> cases;  ///< by check, shortest first

  bool is_query(const ClassLine& line) const {
    return line.kind == ClassLine::Kind::ask && !changing_asks.contains(line.index);
  }

  std::string json() const;

  /// Throws InputError for a file that is malformed, of a later format, or for other lines.
  static ClassRecording read(const fs::path& file, const ClassList& list);
};

/// Each expects the recorded answer.
std::vector<detail::Step> steps_of(const ClassCase& one, const ClassList& list,
                                   const ClassRecording& recording);

}  // namespace assay::judge
