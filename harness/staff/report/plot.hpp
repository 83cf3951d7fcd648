#pragma once

#include <vector>

#include "results/results.hpp"
#include "staff/report/html.hpp"

namespace assay::report {

/// One view for templates/plot.mustache per unit, with a row per measurement.
Views plots_of(const std::vector<Measurement>& measurements);

}  // namespace assay::report
