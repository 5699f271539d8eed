#include "examples/tables/link/barriers.h"

#include <algorithm>
#include <iterator>

namespace pkeet::tables {

namespace {

TableSet union_of(const TableSet& first, const TableSet& second) {
   TableSet tables;
   std::ranges::set_union(first, second, std::back_inserter(tables));
   return tables;
}

}  // namespace

Barriers::Barriers(const Copies& copies, const Facts& facts) :
      m_copies(copies), m_facts(facts), m_merged(facts.circles.empty() ? 0 : copies.rows()) {
   for(const auto& [row, circle] : facts.circles) {
      TableSet& tables = m_circles[circle].tables;
      tables = union_of(tables, copies.tables_taken_by(row));
   }
   for(const auto& [first, second] : facts.different_circles) {
      m_circles.at(first).different.push_back(second);
      m_circles.at(second).different.push_back(first);
   }
}

Barriers::Standing Barriers::standing_of(Ordinal proxy) const {
   return {m_copies.tables_taken_by(proxy), m_facts.circle_of(proxy)};
}

TableSet& Barriers::tables_of(Standing& standing) {
   if(!standing.circle) {
      return standing.tables;
   }
   standing.circle = m_merged.root_of(*standing.circle);
   return m_circles.at(*standing.circle).tables;
}

bool Barriers::allow(Standing& first, Standing& second) {
   const bool share_a_table = count_common(tables_of(first), tables_of(second)) > 0;
   if(!first.circle || !second.circle) {
      return !share_a_table;
   }
   const auto is_second = [&](Ordinal circle) { return m_merged.root_of(circle) == second.circle; };
   return first.circle == second.circle ||
          (!share_a_table && std::ranges::none_of(m_circles.at(*first.circle).different, is_second));
}

void Barriers::merge(Standing& kept, Standing& absorbed) {
   TableSet tables = union_of(tables_of(kept), tables_of(absorbed));
   if(!kept.circle) {
      kept.circle = absorbed.circle;
   } else if(absorbed.circle && absorbed.circle != kept.circle) {
      m_merged.unite(*kept.circle, *absorbed.circle);
      std::ranges::copy(m_circles.extract(*absorbed.circle).mapped().different,
                        std::back_inserter(m_circles.at(*kept.circle).different));
   }
   tables_of(kept) = std::move(tables);
}

}  // namespace pkeet::tables
