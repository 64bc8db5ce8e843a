// A deque for very many items, whose addresses must not change. std::deque may take a block from
// the heap for every few items, and a pass over them then misses the cache at each block.
#pragma once

#include <boost/container/deque.hpp>
#include <boost/container/options.hpp>
#include <cstddef>

namespace acm4 {

inline constexpr std::size_t kItemsInLargeBlock = 256;

template <typename Item>
using LargeDeque = boost::container::deque<
    Item, void,
    boost::container::deque_options_t<boost::container::block_size<kItemsInLargeBlock>>>;

}  // namespace acm4
