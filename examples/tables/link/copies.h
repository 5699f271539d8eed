#pragma once

#include "examples/tables/link/linked_table.h"

#include "absl/container/inlined_vector.h"

#include <span>
#include <vector>

namespace pkeet::tables {

/// In ascending order.
using TableSet = absl::InlinedVector<Ordinal, 4>;

size_t count_common(const TableSet& first, const TableSet& second);

/// So that the copies of a row need not each be compared, the first is the proxy of all.
///
/// Rows of distinct tables have proxies of their own, which stand for at most one row of each table. The second copies
/// in all those tables then have another, and so on. With few such tables, each of their rows stands for itself.
class Copies final {
   public:
      /// For each row, the first that looks identical.
      Copies(std::span<const Ordinal> first_alike, std::vector<LinkedTable> tables);

      Ordinal rows() const { return static_cast<Ordinal>(m_weights.size()); }

      Ordinal proxy_of(Ordinal row) const { return m_proxies[row]; }

      /// How many rows it stands for, which is 0 if another stands for it.
      Ordinal weight_of(Ordinal row) const { return m_weights[row]; }

      /// Those of the rows that it stands for.
      TableSet tables_of(Ordinal proxy) const;

      /// The tables in which the proxy's person can have no other row.
      TableSet tables_taken_by(Ordinal proxy) const;

   private:
      void share_among_distinct_tables(std::span<const Ordinal> first_alike);
      void chain_tables();

      std::vector<LinkedTable> m_tables;

      // By row. A chain leads from a proxy through its first row in each table, and ends with 0. The chains are
      // left out if no copies span tables.
      std::vector<Ordinal> m_proxies;
      std::vector<Ordinal> m_weights;
      std::vector<Ordinal> m_next;
};

}  // namespace pkeet::tables
