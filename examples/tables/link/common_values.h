// To agree on a common value says less than to agree on a rare one, so a sketch shows which it was.
#pragma once

#include "examples/tables/link/parts.h"

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"

#include <vector>

namespace pkeet::tables {

/// The values of a batch that are not rare. A date counts as common if it has no birthday.
class CommonValues final {
   public:
      /// Counts the rows that have each value.
      class Census final {
         public:
            /// The plan must outlive it.
            explicit Census(const Plan& plan) : m_plan(plan), m_rows_with(plan.columns.size()) {}

            void add(const RowParts& row);
            CommonValues finish() const;

         private:
            const Plan& m_plan;
            std::vector<absl::flat_hash_map<uint32_t, uint32_t>> m_rows_with;  // By column, and a value's hash.
      };

      bool contains(size_t column, const HashedValue& value) const { return m_hashes[column].contains(value.whole); }

      /// The columns in which the row has one. Without a census, there are none.
      ColumnSet in(const RowParts& row) const;

   private:
      std::vector<absl::flat_hash_set<uint32_t>> m_hashes;  // By column.
};

}  // namespace pkeet::tables
