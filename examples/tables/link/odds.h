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

/// How many pairs of each class there are, or how much a pattern speaks for each.
struct Classes {
      double stayed;
      double moved;
      double kin;
};

/// What was learnt from the candidates.
struct Model {
      /// By level, with a last entry of 1 for a missing column: how much likelier it is than among strangers.
      using Factors = std::array<double, Pattern::levels + 1>;

      struct Column {
            Factors same = {};
            Factors moved = {};
            Factors kin = {};
      };

      Classes weigh(Pattern pattern) const;

      /// That a pair with this pattern is one person.
      double odds(Pattern pattern) const;

      std::vector<Column> columns;
      Classes sizes;
      double possible_pairs;
};

Model learn_model(const Plan& plan,
                  const std::vector<ColumnCounts>& counts,
                  std::span<const PatternCount> patterns,
                  Population population);

}  // namespace pkeet::tables
