#pragma once

#include <string_view>

// What the judge and the runner of a class agree on.
namespace assay::detail {

inline constexpr int object_count = 3;  ///< a, b and c

/// A trial whose story has this before it first asks whether the call is within the contract. It
/// gives one of the next two answers if not.
inline constexpr std::string_view if_allowed = "if allowed: ";
inline constexpr std::string_view not_allowed = "(not allowed)";  ///< nothing was changed
inline constexpr std::string_view broke_off = "(broke off)";      ///< at a failed assertion

}  // namespace assay::detail
