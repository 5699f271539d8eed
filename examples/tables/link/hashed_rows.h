// Rows as an owner or a planner keeps them for counting: some of a table's, and only their hashes.
#pragma once

#include "examples/tables/checks/ids.h"
#include "examples/tables/link/parts.h"

#include <limits>
#include <random>
#include <span>
#include <vector>

namespace pkeet::tables {

/// By column.
using HashedRow = std::span<const HashedValue>;

class HashedRows final {
   public:
      explicit HashedRows(size_t columns) : m_columns(columns) {}

      size_t columns() const { return m_columns; }

      Ordinal size() const { return static_cast<Ordinal>(m_values.size() / m_columns); }

      HashedRow operator[](size_t row) const { return {&m_values[row * m_columns], m_columns}; }

      void add(HashedRow row) { m_values.insert(m_values.end(), row.begin(), row.end()); }

      void replace(size_t place, HashedRow row);

      /// By row.
      void keep_only(const std::vector<bool>& is_kept);

   private:
      size_t m_columns;
      std::vector<HashedValue> m_values;
};

constexpr size_t max_sampled_rows = 100'000;

/// A random sample of a table's rows, the same in every run.
class RowSample final {
   public:
      explicit RowSample(size_t columns) : m_kept(columns), m_filled(columns) {}

      void add(HashedRow row);

      const HashedRows& kept() const { return m_kept; }

      /// These two are of the whole table.
      size_t rows() const { return m_rows; }

      size_t rows_with(size_t column) const { return m_filled[column]; }

   private:
      HashedRows m_kept;
      std::vector<size_t> m_filled;
      size_t m_rows = 0;
      std::mt19937_64 m_random;
};

/// All the rows that have some of a column's values. A sample of rows would break up the chains among them.
class ValueSample final {
   public:
      /// It starts with those of the rows that belong in it.
      ValueSample(HashedRows rows, size_t column);

      void add(HashedRow row);

      HashedRows take() { return std::move(m_kept); }

   private:
      bool wants(HashedRow row) const { return !row[m_column].is_missing() && row[m_column].whole <= m_last_hash; }

      void drop_unwanted();

      HashedRows m_kept;
      size_t m_column;
      uint32_t m_last_hash = std::numeric_limits<uint32_t>::max();
};

/// A row whose value an earlier row has too, or the first of such rows.
struct Repeat {
      static constexpr Ordinal first = std::numeric_limits<Ordinal>::max();

      Ordinal row;

      /// The place in the same list of the last earlier one.
      Ordinal earlier;
};

/// The values are hashes, by row, and 0 is none. The list is in the order of the rows. It may also have a few rows, as
/// firsts, whose value does not recur.
std::vector<Repeat> find_repeats(std::span<const uint64_t> values);

/// Calls `meet(earlier_row, row)` for the last few rows before this one that have its value, until that returns false.
template <typename Meet>
void meet_neighbours(std::span<const Repeat> repeats, const Repeat& repeat, Meet meet) {
   constexpr size_t neighbours = 8;
   Ordinal place = repeat.earlier;
   for(size_t met = 0; met < neighbours && place != Repeat::first && meet(repeats[place].row, repeat.row); ++met) {
      place = repeats[place].earlier;
   }
}

/// Two values that are not missing are alike if two of their parts are equal.
inline bool are_alike(const HashedValue& a, const HashedValue& b) {
   return a.parts[0] == b.parts[0] ? a.parts[1] == b.parts[1] || a.parts[2] == b.parts[2]
                                   : a.parts[1] == b.parts[1] && a.parts[2] == b.parts[2];
}

}  // namespace pkeet::tables
