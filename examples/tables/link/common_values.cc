#include "examples/tables/link/common_values.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

/// A value is rare if at most so many rows have it, or at most so many times as many as have the average row's.
constexpr double rows_of_a_rare_value = 10;
constexpr double times_the_average = 1.25;

double most_rows_of_rare_value(const absl::flat_hash_map<uint32_t, uint32_t>& rows_with) {
   double rows = 0;
   double squares = 0;
   for(const auto& [value, count] : rows_with) {
      rows += count;
      squares += static_cast<double>(count) * count;
   }
   return std::max(rows_of_a_rare_value, times_the_average * squares / std::max(rows, 1.0));
}

}  // namespace

void CommonValues::Census::add(const RowParts& row) {
   for(size_t column = 0; column < m_rows_with.size(); ++column) {
      m_rows_with[column].prefetch(row.hashes[column].whole);
   }
   for(size_t column = 0; column < m_rows_with.size(); ++column) {
      if(row.has(column) && !(m_plan.columns[column].has_whole_dates() && has_birthday(row.wholes[column]))) {
         ++m_rows_with[column][row.hashes[column].whole];
      }
   }
}

CommonValues CommonValues::Census::finish() const {
   CommonValues common;
   for(size_t column = 0; column < m_rows_with.size(); ++column) {
      const double most = m_plan.columns[column].has_whole_dates() ? 0 : most_rows_of_rare_value(m_rows_with[column]);
      absl::flat_hash_set<uint32_t>& hashes = common.m_hashes.emplace_back();
      for(const auto& [value, count] : m_rows_with[column]) {
         if(count > most) {
            hashes.insert(value);
         }
      }
   }
   return common;
}

ColumnSet CommonValues::in(const RowParts& row) const {
   ColumnSet columns = 0;
   for(size_t column = 0; column < m_hashes.size(); ++column) {
      columns |= static_cast<ColumnSet>(contains(column, row.hashes[column]) ? 1U << column : 0U);
   }
   return columns;
}

}  // namespace pkeet::tables
