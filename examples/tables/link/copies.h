#pragma once

#include "examples/tables/link/sketched_rows.h"

#include "absl/container/inlined_vector.h"

#include <vector>

namespace pkeet::tables {

/// A value that more rows than this have makes no candidates. Identical rows count as one.
constexpr size_t max_rows_of_a_value = 100;

/// In ascending order.
using TableSet = absl::InlinedVector<Ordinal, 4>;

size_t count_common(const TableSet& first, const TableSet& second);

/// So that many copies of a row do not make a square of pairs, the first is the proxy of all.
///
/// Where no table has a person twice, a proxy stands for at most one row of each table. The second copies in all tables
/// then have a proxy of their own, and so on. With few such tables, each row stands for itself.
class Copies final {
   public:
      /// The rows must outlive it.
      Copies(const SketchedRows& rows, bool are_distinct);

      Ordinal rows() const { return static_cast<Ordinal>(m_weights.size()); }

      Ordinal proxy_of(Ordinal row) const { return m_proxies.empty() ? m_rows.first_alike(row) : m_proxies[row]; }

      /// How many rows it stands for, which is 0 if another stands for it.
      Ordinal weight_of(Ordinal row) const { return m_weights[row]; }

      /// Among distinct people, the copies in one table are a crowd past a point, and nothing stands for the rest.
      bool is_surplus(Ordinal row) const { return m_weights[proxy_of(row)] == 0; }

      /// The tables in which the proxy's person can have no other row.
      TableSet tables_taken_by(Ordinal proxy) const;

   private:
      void find_distinct_proxies();

      const SketchedRows& m_rows;
      std::vector<Ordinal> m_weights;

      // By row, and only among distinct people. A proxy's rows form a chain from it.
      std::vector<Ordinal> m_proxies;
      std::vector<Ordinal> m_next;
};

}  // namespace pkeet::tables
