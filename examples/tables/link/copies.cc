#include "examples/tables/link/copies.h"

#include "absl/container/flat_hash_map.h"

#include <limits>
#include <numeric>
#include <utility>

namespace pkeet::tables {

namespace {

/// Up to so many, the pairs of copies cost little. Apart, two copies that lack a value can go to two twins.
constexpr ptrdiff_t most_distinct_tables_without_proxies = 10;

constexpr Ordinal no_row = std::numeric_limits<Ordinal>::max();

}  // namespace

size_t count_common(const TableSet& first, const TableSet& second) {
   size_t count = 0;
   for(size_t i = 0, j = 0; i < first.size() && j < second.size();) {
      count += first[i] == second[j] ? 1U : 0U;
      ++(first[i] < second[j] ? i : j);
   }
   return count;
}

Copies::Copies(std::span<const Ordinal> first_alike, std::vector<LinkedTable> tables) :
      m_tables(std::move(tables)), m_proxies(first_alike.size()), m_weights(first_alike.size()) {
   std::iota(m_proxies.begin(), m_proxies.end(), 0);
   std::vector<Ordinal> firsts(rows(), no_row);  // By first alike.
   for(const LinkedTable& table : m_tables) {
      for(Ordinal row = table.start; row < table.end && !table.is_distinct; ++row) {
         Ordinal& first = firsts[first_alike[row]];
         m_proxies[row] = first = std::min(first, row);
      }
   }
   if(std::ranges::count(m_tables, true, &LinkedTable::is_distinct) > most_distinct_tables_without_proxies) {
      share_among_distinct_tables(first_alike);
   }
   for(const Ordinal proxy : m_proxies) {
      ++m_weights[proxy];
   }
   chain_tables();
}

void Copies::share_among_distinct_tables(std::span<const Ordinal> first_alike) {
   // Both are by first alike: its copies so far in this table, and the proxy of each table's first.
   std::vector<Ordinal> seen(rows());
   std::vector<Ordinal> firsts(rows(), no_row);
   absl::flat_hash_map<std::pair<Ordinal, Ordinal>, Ordinal> later_proxies;
   for(const LinkedTable& table : m_tables) {
      // An id could tie two proxies together, and with them two people of another table.
      if(!table.is_distinct || table.ids_are_people) {
         continue;
      }
      for(Ordinal row = table.start; row < table.end; ++row) {
         const Ordinal alike = first_alike[row];
         const Ordinal rank = seen[alike]++;
         Ordinal& proxy = rank == 0 ? firsts[alike] : later_proxies.try_emplace({alike, rank}, row).first->second;
         m_proxies[row] = proxy = std::min(proxy, row);
      }
      for(Ordinal row = table.start; row < table.end; ++row) {
         seen[first_alike[row]] = 0;
      }
   }
}

void Copies::chain_tables() {
   for(size_t place = m_tables.size(); place-- > 0;) {
      const LinkedTable& table = m_tables[place];
      for(Ordinal row = table.start; row < table.end; ++row) {
         if(m_proxies[row] >= table.start) {
            continue;
         }
         m_next.resize(rows());
         if(Ordinal& next = m_next[m_proxies[row]]; next == 0 || next >= table.end) {
            m_next[row] = std::exchange(next, row);
         }
      }
   }
}

TableSet Copies::tables_of(Ordinal proxy) const {
   TableSet tables = {table_of(proxy, m_tables)};
   for(Ordinal row = m_next.empty() ? 0 : m_next[proxy]; row != 0; row = m_next[row]) {
      tables.push_back(table_of(row, m_tables));
   }
   return tables;
}

TableSet Copies::tables_taken_by(Ordinal proxy) const {
   return m_tables[table_of(proxy, m_tables)].is_distinct ? tables_of(proxy) : TableSet();
}

}  // namespace pkeet::tables
