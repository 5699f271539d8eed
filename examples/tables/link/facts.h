#pragma once

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "examples/tables/link/disjoint_sets.h"

#include <optional>
#include <utility>
#include <vector>

namespace pkeet::tables {

/// What the tester was told of the rows, which no probability overrules. It has no contradiction.
///
/// A circle is all the rows that verdicts show to be one person, which may be a single row. It goes by its first row.
struct Facts {
      std::optional<Ordinal> circle_of(Ordinal row) const;

      /// Each later row of a circle with the first.
      std::vector<Bond> bonds_of_circles() const;

      /// Those, and the ids'.
      std::vector<Bond> bonds() const;

      /// Whether they say if the two rows are one person. Of a proxy and its copies they say nothing.
      bool settle(Ordinal first, Ordinal second) const;

      /// Each later row of an id with the first, in the order of the later rows.
      std::vector<Bond> bonds_of_ids = {};

      /// By row, for each row of each id that has a verdict.
      absl::flat_hash_map<Ordinal, Ordinal> circles = {};

      /// Circles that are two people, with the lower one first.
      absl::flat_hash_set<std::pair<Ordinal, Ordinal>> different_circles = {};
};

}  // namespace pkeet::tables
