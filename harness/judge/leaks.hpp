#pragma once

#include <vector>

#include "assay/script.hpp"
#include "job/job.hpp"
#include "judge/failure.hpp"

namespace assay::judge {

/// A leak does not end a check: its case is noted, and the check goes on to judge the answers. A
/// crash in a destructor at the end of a case, which would also fail every check, counts as one.
struct Leaks {
  enum class Policy {
    note,    ///< none has been seen
    ignore,  ///< one is enough
    fail,    ///< the noted case is being explained
  };

  Policy policy = Policy::note;
  bool destructor_crashes = false;
  std::vector<detail::Step> noted_case{};
};

class CaseChecker;

/// Takes the noted case, shrinks it and finds the line that allocated.
Failure explain_leak(CaseChecker& cases, Leaks& leaks, const Job& job);

}  // namespace assay::judge
