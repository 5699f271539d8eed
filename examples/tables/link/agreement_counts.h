// How varied each column is, which says how much it means when two rows agree there.
#pragma once

#include "examples/tables/link/parts.h"

#include <array>
#include <random>
#include <vector>

namespace pkeet::tables {

/// For each set of a column's parts, the pairs of rows that agree on it. The empty set has all pairs of rows that have
/// a value.
using ColumnCounts = std::array<uint64_t, all_parts + 1>;

/// That two rows agree on those parts. Where there are few pairs, it leans on a guess of a tenth for each part.
double chance_of(const ColumnCounts& counts, PartSet parts);

/// The product over the key's columns.
double chance_of(const std::vector<ColumnCounts>& counts, const PlanKey& key);

/// A random sample of a table's rows, the same in every run. It keeps only hashes of their parts.
class RowSample final {
   public:
      explicit RowSample(size_t columns) : m_hashes(columns), m_filled(columns) {}

      void add(const RowParts& row);

      /// Of the whole table.
      size_t rows() const { return m_rows; }

      size_t rows_with(size_t column) const { return m_filled[column]; }

      /// By column.
      std::vector<ColumnCounts> count() const;

   private:
      using Hashes = std::array<uint32_t, parts_of_a_value>;

      std::vector<ColumnSet> m_present;
      std::vector<std::vector<Hashes>> m_hashes;  // By column, and then as m_present.
      std::vector<size_t> m_filled;
      size_t m_rows = 0;
      std::mt19937_64 m_random;
};

}  // namespace pkeet::tables
