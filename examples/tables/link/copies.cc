#include "examples/tables/link/copies.h"

#include "absl/container/flat_hash_map.h"

#include <utility>

namespace pkeet::tables {

namespace {

/// Up to so many tables, the pairs of copies cost little. Apart, two copies that lack a value can go to two twins.
constexpr size_t most_tables_without_proxies = 10;

}  // namespace

size_t count_common(const TableSet& first, const TableSet& second) {
   size_t count = 0;
   for(size_t i = 0, j = 0; i < first.size() && j < second.size();) {
      count += first[i] == second[j] ? 1U : 0U;
      ++(first[i] < second[j] ? i : j);
   }
   return count;
}

Copies::Copies(const SketchedRows& rows, bool are_distinct) : m_rows(rows), m_weights(rows.size()) {
   if(are_distinct) {
      find_distinct_proxies();
      return;
   }
   for(Ordinal row = 0; row < rows.size(); ++row) {
      ++m_weights[rows.first_alike(row)];
   }
}

void Copies::find_distinct_proxies() {
   m_proxies.resize(m_rows.size());
   std::vector<uint8_t> seen(m_rows.size());  // By first alike: its copies so far in this table.
   absl::flat_hash_map<std::pair<Ordinal, uint8_t>, Ordinal> later_proxies;
   for(size_t table = 0; table < m_rows.tables(); ++table) {
      const Ordinal start = m_rows.start_of(table);
      const Ordinal end = m_rows.start_of(table + 1);
      for(Ordinal row = start; row < end; ++row) {
         const Ordinal alike = m_rows.first_alike(row);
         if(seen[alike] == max_rows_of_a_value) {
            m_proxies[row] = row;
            continue;
         }
         const uint8_t rank = seen[alike]++;
         if(m_rows.tables() <= most_tables_without_proxies) {
            m_proxies[row] = row;
         } else {
            m_proxies[row] = rank == 0 ? alike : later_proxies.try_emplace({alike, rank}, row).first->second;
         }
         ++m_weights[m_proxies[row]];
      }
      for(Ordinal row = start; row < end; ++row) {
         seen[m_rows.first_alike(row)] = 0;
      }
   }

   m_next.resize(m_rows.size());
   for(Ordinal row = m_rows.size(); row-- > 0;) {
      if(m_proxies[row] != row) {
         m_next[row] = std::exchange(m_next[m_proxies[row]], row);
      }
   }
}

TableSet Copies::tables_taken_by(Ordinal proxy) const {
   TableSet tables;
   for(Ordinal row = proxy; !m_next.empty() && tables.size() < m_weights[proxy]; row = m_next[row]) {
      tables.push_back(static_cast<Ordinal>(m_rows.table_of(row)));
   }
   return tables;
}

}  // namespace pkeet::tables
