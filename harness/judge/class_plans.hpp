#pragma once

#include "assay/property.hpp"
#include "judge/class_case.hpp"

namespace assay::judge {

using ClassLines = std::vector<const ClassLine*>;

/// Chooses the calls of a class's cases. They have no answers yet, and the reference will drop
/// those that are outside the contract.
class Planner {
 public:
  Planner(const ClassList& list, const ClassRecording& recording);

  /// For the check of these lines. Besides them it uses the maker, the builder, the queries, and in
  /// some cases one other change.
  ClassCases for_method(const ClassLines& own) const;

  /// All lines of one object together.
  ClassCases mixed() const;

  /// An object grows to hundreds of items and shrinks again, twice.
  ClassCases large() const;

  /// Some of these lines, up to `most_changes` times.
  ClassCase at_random(Draw& draw, const ClassLines& lines, std::size_t most_changes) const;

  /// A small object, and then the call with `number` for one of its arguments.
  ClassCase with_edge(const ClassLine& line, std::size_t parameter, std::int64_t number,
                      std::int64_t size) const;

  /// An object of some hundred random items, and calls of `line` with old and new ones.
  ClassCase for_cost(const ClassLine& line, Random& random) const;

  const ClassLines& single_object_lines() const { return single_; }

 private:
  class Writer;

  ClassCase up_and_down(const ClassLine& change, std::int64_t size) const;
  ClassLines queries_for(const ClassLines& own) const;
  ClassLines changes_among(const ClassLines& lines) const;
  void add_plain(ClassCases& cases, const ClassLine& line, const ClassLines& queries) const;
  void add_short(ClassCases& cases, const ClassLines& changes, const ClassLines& queries,
                 std::size_t most_sequences) const;
  ClassCase at_random(Draw& draw, const ClassLines& lines, const ClassLines& queries,
                      std::size_t most_changes) const;

  const ClassList& list_;
  const ClassRecording& recording_;
  ClassLines single_;
};

}  // namespace assay::judge
