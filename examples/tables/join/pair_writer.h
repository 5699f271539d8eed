// The last step of a join: its result as CSV.
#pragma once

#include "examples/tables/join/choice.h"

#include <span>
#include <vector>

namespace pkeet::tables {

struct PairCounts {
      size_t written = 0;

      /// Those that were not chosen.
      size_t dropped = 0;

      /// For each group of keys, the pairs written that agree on a key of it.
      std::vector<size_t> by_group;
};

/// `group_of_key` must not decrease.
PairCounts write_pairs(const Job& job,
                       const SharedValues& values,
                       const Choice& choice,
                       std::span<const size_t> group_of_key,
                       bool with_scores);

}  // namespace pkeet::tables
