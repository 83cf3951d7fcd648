#pragma once

#include "assay/deque.hpp"
#include "assay/trial.hpp"

namespace trials {

using assay::End;
using assay::Item;
using assay::Trial;

inline constexpr Trial<void(std::size_t)> create{"auto queue = make_queue({})"};

inline constexpr assay::DequeTrials queue{.push_back = Trial<void(Item)>{"queue->push_back({})"},
                                          .push_front = Trial<void(Item)>{"queue->push_front({})"},
                                          .pop_front = Trial<Item()>{"queue->pop_front()"},
                                          .pop_back = Trial<Item()>{"queue->pop_back()"},
                                          .at = Trial<Item(std::size_t)>{"queue->at({})"},
                                          .size = Trial<std::size_t()>{"queue->size()"},
                                          .empty = Trial<bool()>{"queue->empty()"}};
inline constexpr Trial<bool()> full{"queue->full()"};

inline constexpr Trial<void(int, End)> push_many{
    "for (int i = 0; i < {}; ++i) queue->push_{}(Item(i))"};

/// Whether the step from one item's address to the next changes more often than in an array.
inline constexpr Trial<bool(int)> is_scattered{
    "// look at &queue->at(i) for each i < {0}\n"
    "items_are_scattered(*queue, {0})"};

/// In how many rounds the middle item changed its address.
inline constexpr Trial<int(int, End, End, int)> count_shifts{
    "// {0} rounds of queue->pop_{1}() and queue->push_{2}(...), with {3} items\n"
    "shifts_of_middle_item(*queue, {0}, End::{1}, End::{2}, {3})"};

inline constexpr Trial<std::size_t(int)> count_cells{
    "// {0} rounds of queue->pop_front() and queue->push_back(...)\n"
    "cells_of_front(*queue, {0})"};

inline constexpr Trial<void(std::size_t)> create_other{"auto other = make_queue({})"};
inline constexpr Trial<void()> swap_queues{"std::swap(queue, other)"};

}  // namespace trials
