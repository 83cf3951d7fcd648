#pragma once

#include <functional>
#include <vector>

#include "assay/check.hpp"
#include "job/job.hpp"
#include "results/test_list.hpp"

namespace assay::judge {

struct DeclaredCheck {
  Check check;
  CheckKind kind;
  std::function<void()> body;
  std::string file;
  int line;

  bool hidden() const { return file.starts_with("reference/"); }
  bool counts_work() const { return kind == CheckKind::cost || kind == CheckKind::statistic; }
  bool has_large_cases() const { return check.large_cases || counts_work() || is_on_leaks(); }
  bool is_on_leaks() const { return kind == CheckKind::memory; }
};

struct CheckList {
  std::vector<DeclaredCheck> entries;  ///< those that the job asks for: visible, on leaks, hidden
  bool has_leak_check;                 ///< among all of the exercise's
};

/// Throws InputError, with file and line, for a check that is declared wrongly.
/// For a suite, the checks are `tests`, which must outlive them.
CheckList load_checks(const Job& job, TestList& tests);

}  // namespace assay::judge
