#pragma once

#include "job/job.hpp"
#include "results/test_list.hpp"

namespace assay::judge {

/// The body of the check that stands for one test of a suite. Throws Failure. When the job is to
/// record, it adds to `test` what the reference did.
void run_suite_test(ListedTest& test, const TestList& all);

/// The full names of each program's tests.
std::vector<std::vector<std::string>> test_names_in(const Job& job);

}  // namespace assay::judge
