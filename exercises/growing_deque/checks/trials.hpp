#pragma once

#include "assay/deque.hpp"
#include "assay/trial.hpp"

namespace trials {

using assay::End;
using assay::Item;
using assay::Trial;

inline constexpr Trial<void()> create{"auto deque = make_deque()"};
inline constexpr Trial<void()> destroy{"deque.reset()"};

inline constexpr assay::DequeTrials deque{.push_back = Trial<void(Item)>{"deque->push_back({})"},
                                          .push_front = Trial<void(Item)>{"deque->push_front({})"},
                                          .pop_front = Trial<Item()>{"deque->pop_front()"},
                                          .pop_back = Trial<Item()>{"deque->pop_back()"},
                                          .at = Trial<Item(std::size_t)>{"deque->at({})"},
                                          .size = Trial<std::size_t()>{"deque->size()"},
                                          .empty = Trial<bool()>{"deque->empty()"}};

inline constexpr Trial<void(int, End)> push_many{
    "for (int i = 0; i < {}; ++i) deque->push_{}(Item(i))"};
inline constexpr Trial<void(int, End)> pop_many{"for (int i = 0; i < {}; ++i) deque->pop_{}()"};

/// A call resizes if it allocates, or copies or moves items more often than this.
inline constexpr int moves_without_resize = 8;

/// These return the number of calls that they made.
inline constexpr Trial<int(End, int)> push_until_resize{
    "pushes_until_resize(*deque, End::{}, /*at most*/ {})"};
inline constexpr Trial<int(End, int)> pop_until_resize{
    "pops_until_resize(*deque, End::{}, /*at most*/ {})"};

/// These return the number of calls that resized.
inline constexpr Trial<int(int, int, End)> hover{
    "// {0} times: {1} of deque->pop_{2}(), then {1} of deque->push_{2}(...)\n"
    "resizes_in_rounds(*deque, {0}, {1}, End::{2}, End::{2})"};
inline constexpr Trial<int(int, End, End)> turn{
    "// {0} times: deque->pop_{1}(), then deque->push_{2}(Item(0))\n"
    "resizes_in_rounds(*deque, {0}, 1, End::{1}, End::{2})"};

/// How often the step from one item's address to the next is not the usual one.
inline constexpr Trial<int(int)> count_jumps{
    "// look at &deque->at(i) for each i < {0}\n"
    "address_jumps(*deque, {0})"};

/// After how many pushes the deque held more memory than before. An exception ends the pushes.
inline constexpr Trial<int(End, int, int)> count_growths{
    "// call deque->push_{0}(...) {1} times, or until it has taken more memory {2} times\n"
    "growths_in_pushes(*deque, End::{0}, {1}, {2})"};

// The next two go by addresses, because code that only prints the items may copy them all too.

/// For a new deque: the sum of the sizes at which the front item changed its address.
inline constexpr Trial<int(int, int)> count_relocations{
    "// call deque->push_back(...) {0} times, or until items have changed cells over {1} times\n"
    "relocations_in_pushes(*deque, {0}, {1})"};

/// In how many rounds the middle item changed its address.
inline constexpr Trial<int(int, End, End, int)> count_shifts{
    "// {0} rounds of deque->pop_{1}() and deque->push_{2}(...), with {3} items\n"
    "shifts_of_middle_item(*deque, {0}, End::{1}, End::{2}, {3})"};

inline constexpr Trial<void()> create_other{"auto other = make_deque()"};
inline constexpr Trial<void()> swap_deques{"std::swap(deque, other)"};

}  // namespace trials
