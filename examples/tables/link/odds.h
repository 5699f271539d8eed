// Fellegi and Sunter's model, with a second rival to "one person" beside chance: two people of one household.
// docs/linking.md has the terms.
#pragma once

#include "examples/tables/link/chance_likeness.h"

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
      double strangers;
};

/// What was learnt from the candidates.
struct Model {
      /// How much likelier each likeness is in each class than among strangers.
      struct Column {
            bool is_address = false;
            Factors stayed = {};
            Factors moved = {};
            Factors kin = {};
      };

      Classes weigh(Pattern pattern) const;

      /// That a pair with this pattern is one person.
      double odds(Pattern pattern) const;

      std::vector<Column> columns;
      Classes sizes;
};

/// The counts are those of all batches.
Model learn_model(const Plan& plan,
                  const Counts& counts,
                  std::span<const PatternCount> patterns,
                  Population population);

}  // namespace pkeet::tables
