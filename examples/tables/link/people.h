// From pairs that are probably one person to people. A chain of links is not enough: most of their pairs must be
// likely.
#pragma once

#include "examples/tables/link/scored_pairs.h"

#include <span>
#include <vector>

namespace pkeet::tables {

/// A link with a lower probability is worth a second look.
constexpr double doubtful_probability = 0.9;

/// Two rows of one table that are known to be one person.
struct Bond {
      Ordinal first;
      Ordinal second;
};

struct People {
      /// By row. People count from 0, in the order of their first rows.
      std::vector<Ordinal> person;

      /// By row: that of its best link to another row of its person, or 0. A bond has 1.
      std::vector<float> probability;

      size_t count = 0;
      double doubtful_links = 0;
};

/// A pair is a link if its probability is higher than the minimum.
People find_people(const ScoredPairs& scored, std::span<const Bond> bonds, double min_probability);

}  // namespace pkeet::tables
