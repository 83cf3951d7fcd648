#pragma once

#include "judge/check_list.hpp"
#include "judge/class_list.hpp"

namespace assay::judge {

/// One for each method and each cost, and those on the class as a whole. Together they are worth
/// the job's points, or less without the reference. Throws InputError.
std::vector<DeclaredCheck> checks_for(const ClassList& list, const Job& job);

}  // namespace assay::judge
