// For a student's own tests and programs: all that a printed failing case may use.
#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "assay/driver.hpp"
#include "assay/show.hpp"

using assay::cost_of;  // cost_of([&] { table->find(7); }).probes
using assay::Item;
using assay::Key;
using assay::OrderedKey;
using assay::Random;
using assay::show;  // any value as text, also one that has no ==
