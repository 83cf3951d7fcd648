// Precompiled and put before every solution, at home and in grading alike.
#ifndef ASSAY_PRELUDE_HPP
#define ASSAY_PRELUDE_HPP

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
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
