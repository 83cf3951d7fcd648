#pragma once

#include <string>
#include <string_view>

#include "support/files.hpp"

// What to look for, chosen by what happened. No verdict depends on it.
namespace assay::judge {

namespace advice {

inline constexpr auto uninitialized_member =
    "This uses a member or an array element that was not initialized. Give each member a value "
    "where it is declared, as in `std::size_t head = 0;`, and write `new T[n]()` for an array.";
inline constexpr auto uninitialized_local =
    "This uses a variable or a member that was not initialized. Give each a value where it is "
    "declared.";
inline constexpr auto wrapped =
    "An unsigned number went below 0 and wrapped round to a huge one. Look at each subtraction and "
    "`--`, and remember that `i >= 0` is always true for a std::size_t.";
inline constexpr auto index =
    "Valid indexes run from 0 to size - 1. Work out where this one comes from.";
inline constexpr auto missing_return =
    "The function in the line shown can reach its end without a `return`.";
inline constexpr auto division = "`%` divides too. Can a size be 0, or shrink to 0?";
inline constexpr auto endless =
    "Look at the loop around the line shown. Does each round bring its condition closer to false? "
    "Is there a stray `;` after it? Can what ends a search be missing, as in a full table? If it "
    "does end, it does far too much work.";
inline constexpr auto too_much_work =
    "The answers so far were right, but a call does far more than it needs. Does it go through, "
    "list or copy the whole structure? This costs one check only.";
inline constexpr auto leak =
    "Each `new` needs one `delete`: when the item is removed or replaced, and in the destructor.";

}  // namespace advice

/// For a text that shows a number which only a missing value or a wrap-around gives; else empty.
std::string advice_on_numbers(std::string_view text);

/// Whether the calls before the "<-- " of a story show a number that looks like a wrap-around.
bool passes_huge_number(std::string_view story);

/// For a count out of bounds, if the solution prints; else empty. `line` is preferred if it does.
std::string advice_on_printing(const Files& sources, const std::string& file, int line);

}  // namespace assay::judge
