// Precompiled and put before every solution, at home and in grading alike. <cmath> and <functional>
// are left out: even precompiled, they would slow every compile down by a fifth.
#ifndef ASSAY_PRELUDE_HPP
#define ASSAY_PRELUDE_HPP

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <limits>
#include <list>
#include <memory>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#endif
