#pragma once

#include <vector>

#include "assay/check.hpp"
#include "job/job.hpp"

namespace assay::judge {

struct Entry {
  Check check;
  std::string kind;
  void (*body)();
  std::string file;
  int line;

  bool hidden() const { return file.starts_with("reference/"); }
};

/// Loads an exercise's checks, and returns those that the job asks for, visible ones first.
/// Throws InputError, with file and line, for a check that is declared wrongly.
std::vector<Entry> load_checks(const Job& job);

}  // namespace assay::judge
