#pragma once

#include <deque>
#include <string>
#include <vector>

#include "assay/class.hpp"
#include "class_runner/guard.hpp"
#include "results/cases_file.hpp"

namespace assay::judge {

/// One line of an ASSAY_CLASS, and what its code tells about it.
struct ClassLine : detail::Member {
  explicit ClassLine(detail::Member member) : Member(std::move(member)) {}

  std::size_t index = 0;
  std::string stories[detail::object_count];  ///< empty for an object that it is not called on
  std::string guarded_stories[detail::object_count];
  bool uses_a = false;
  bool uses_b = false;

  bool is_constructor() const { return kind == Kind::make && !uses_a; }
  bool makes_c() const { return kind == Kind::make && uses_a; }
  bool has_one_object() const { return !uses_b && !makes_c(); }

  /// Whether nothing more may be asked of that object after the call.
  bool uses_up(Object object) const;
};

/// What an exercise's ASSAY_CLASS says.
struct ClassList {
  std::string header;
  std::string type;
  std::string file;
  std::deque<ClassLine> lines;
  const ClassLine* maker = nullptr;    ///< the first constructor
  const ClassLine* builder = nullptr;  ///< the first change, if there is one

  /// Throws InputError with the line's place.
  [[noreturn]] void reject(const ClassLine& line, const std::string& cause) const;
};

/// That of the checks' library that was loaded, or null. Throws InputError for a wrong line.
ClassList* loaded_class();

/// The source that gives a runner a trial for each story.
std::string trials_for(const ClassList& list);

}  // namespace assay::judge
