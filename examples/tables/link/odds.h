// Fellegi and Sunter's model, with a second rival to "one person" beside chance: two people of one household.
// docs/linking.md has the terms.
#pragma once

#include "examples/tables/link/agreement_counts.h"
#include "examples/tables/link/pattern.h"

#include <span>
#include <vector>

namespace pkeet::tables {

/// What the pairs were drawn from.
struct Population {
      double rows;

      /// All the pairs that could be one person, candidates or not.
      double possible_pairs;
};

/// For each pattern, the odds that a pair with it is one person.
std::vector<double> weigh_patterns(const Plan& plan,
                                   const std::vector<ColumnCounts>& counts,
                                   std::span<const PatternCount> patterns,
                                   Population population);

}  // namespace pkeet::tables
