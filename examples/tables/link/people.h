// From pairs that are probably one person to people. A chain of links is not enough: most of their pairs must be
// likely.
#pragma once

#include "examples/tables/link/facts.h"
#include "examples/tables/link/scored_pairs.h"

#include <vector>

namespace pkeet::tables {

/// A link with a lower probability is worth a second look.
constexpr double doubtful_probability = 0.9;

inline bool is_doubtful(const CandidatePairs::Pair& link, const ScoredPairs& scored, const Facts& facts) {
   return scored.probability_of(link) < doubtful_probability && !facts.settle(link.first, link.second);
}

struct People {
      /// By row. People count from 0, in the order of their first rows.
      std::vector<Ordinal> person;

      /// By row: that of its best link to another row of its person, or 0. A bond has 1.
      std::vector<float> probability;

      size_t count = 0;

      /// Of those that no fact settles.
      double doubtful_links = 0;
};

/// A pair is a link if its probability is higher than the minimum. Each row of a circle must stand only for itself.
People find_people(const ScoredPairs& scored, const Facts& facts, double min_probability);

}  // namespace pkeet::tables
