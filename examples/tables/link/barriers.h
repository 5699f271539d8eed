#pragma once

#include "examples/tables/link/copies.h"
#include "examples/tables/link/disjoint_sets.h"
#include "examples/tables/link/facts.h"

namespace pkeet::tables {

/// What keeps two groups of rows from being one person, however alike: a distinct table, or a verdict.
///
/// The groups with rows of one circle will be one person in the end. So they share their barriers from the start.
class Barriers final {
   public:
      /// What a group carries.
      struct Standing {
            /// The distinct tables that it has a row of. With a circle, that has them instead.
            TableSet tables;
            std::optional<Ordinal> circle;
      };

      /// Both must outlive it.
      Barriers(const Copies& copies, const Facts& facts);

      /// Of the group that a proxy starts in.
      Standing standing_of(Ordinal proxy) const;

      bool allow(Standing& first, Standing& second);
      void merge(Standing& kept, Standing& absorbed);

   private:
      struct Circle {
            TableSet tables;
            std::vector<Ordinal> different;
      };

      /// Circles merge too, so this first brings the standing up to date.
      TableSet& tables_of(Standing& standing);

      const Copies& m_copies;
      const Facts& m_facts;
      DisjointSets m_merged;
      absl::flat_hash_map<Ordinal, Circle> m_circles;  // By root.
};

}  // namespace pkeet::tables
