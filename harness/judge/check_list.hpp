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
  bool in_suite = false;
  bool is_recorded =
      kind == CheckKind::statistic;  ///< it compares with what the reference measured

  bool hidden() const { return file.starts_with("reference/"); }
  bool counts_work() const { return kind == CheckKind::cost || kind == CheckKind::statistic; }
  bool has_large_cases() const { return check.large_cases || counts_work(); }
  bool is_on_leaks() const { return kind == CheckKind::memory; }
  CheckRule rule() const {
    return {check.name, kind, hidden(), in_suite, check.points, check.cap, check.needs};
  }
};

/// Those of the job's library and `tests`, which must outlive them, with the hidden ones last.
/// Throws InputError, with file and line, for a check that is declared wrongly.
std::vector<DeclaredCheck> load_checks(const Job& job, TestList& tests);

}  // namespace assay::judge
