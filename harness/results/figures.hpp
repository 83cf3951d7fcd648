#pragma once

#include <string>
#include <vector>

#include "results/results.hpp"

namespace assay {

/// A measured value to about four digits, without an exponent where one is not needed.
std::string figure(double value);

/// Points as "2" or "0.5".
std::string points(double value);

/// One line per measurement, in columns, with those out of bounds marked.
std::string table_of(const std::vector<Measurement>& measurements);

}  // namespace assay
