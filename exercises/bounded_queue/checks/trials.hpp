#pragma once

#include "assay/trial.hpp"

namespace trials {

using assay::Item;
using assay::Trial;

inline constexpr Trial<void(std::size_t)> create{"auto queue = make_queue({})"};
inline constexpr Trial<void(Item)> push_back{"queue->push_back({})"};
inline constexpr Trial<void(Item)> push_front{"queue->push_front({})"};
inline constexpr Trial<Item()> pop_front{"queue->pop_front()"};
inline constexpr Trial<Item()> pop_back{"queue->pop_back()"};
inline constexpr Trial<Item(std::size_t)> at{"queue->at({})"};
inline constexpr Trial<std::size_t()> size{"queue->size()"};
inline constexpr Trial<bool()> empty{"queue->empty()"};
inline constexpr Trial<bool()> full{"queue->full()"};

inline constexpr Trial<void(std::size_t)> create_other{"auto other = make_queue({})"};
inline constexpr Trial<void()> swap_queues{"std::swap(queue, other)"};

}  // namespace trials
