#include "examples/tables/results/pairs_writer.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/link/people_writer.h"
#include "examples/tables/results/verdict_file.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

using Pair = CandidatePairs::Pair;

/// A frequent patient's identical rows would fill millions of lines. Past so many pairs, the proxies stand for them.
constexpr double most_pairs_of_copies = 256;

std::string header_for(const Plan& plan) {
   std::vector<std::string> names(columns_of_a_pair.begin(), columns_of_a_pair.end());
   names.insert(names.end(), {"probability", "linked"});
   for(const PlanColumn& column : plan.columns) {
      const std::string folded = fold_text(column.name);
      const bool is_taken = folded == verdict_column || std::ranges::count(names, folded) > 0;
      names.push_back(is_taken ? "column " + column.name : column.name);
   }
   names.emplace_back(verdict_column);
   return line_of(names);
}

class PairsWriter final {
   public:
      PairsWriter(const Output& output, const Linkage& linkage, const RowNames& names, bool with_all_links) :
            m_linkage(linkage),
            m_names(names),
            m_candidates(linkage.scored.candidates),
            m_with_all_links(with_all_links),
            m_writer(output) {}

      void write() {
         std::vector<Pair> pairs;
         std::ranges::copy_if(m_candidates.pairs, std::back_inserter(pairs), [&](const Pair& pair) {
            return m_linkage.is_near_miss(pair) ||
                   (m_linkage.is_link(pair) &&
                    (m_with_all_links || is_doubtful(pair, m_linkage.scored, m_linkage.facts)));
         });
         std::ranges::sort(pairs, {}, [&](const Pair& pair) { return m_linkage.scored.rank_of(pair); });
         for(Ordinal row = 0; row < m_candidates.copies.rows(); ++row) {
            if(const Ordinal proxy = m_candidates.copies.proxy_of(row); proxy != row) {
               m_copies.push_back({proxy, row});
            }
         }
         std::ranges::stable_sort(m_copies, {}, &Bond::first);

         m_writer.write(header_for(m_linkage.plan));
         for(const Pair& pair : pairs) {
            write_rows_of(pair);
         }
         m_writer.finish();
      }

   private:
      std::vector<Ordinal> rows_of(Ordinal proxy) const {
         std::vector<Ordinal> rows = {proxy};
         for(auto copy = std::ranges::lower_bound(m_copies, proxy, {}, &Bond::first);
             copy != m_copies.end() && copy->first == proxy; ++copy) {
            rows.push_back(copy->second);
         }
         return rows;
      }

      void write_rows_of(const Pair& pair) {
         const bool is_of_copies = pair.first == pair.second;
         const double weight = m_candidates.weight_of(pair);
         const bool are_too_many = weight > most_pairs_of_copies;
         if(!is_of_copies && (weight == 1 || are_too_many)) {
            write_line(pair);
            return;
         }
         const std::vector<Ordinal> seconds = rows_of(pair.second);
         for(const Ordinal first : are_too_many ? std::vector{pair.first} : rows_of(pair.first)) {
            for(const Ordinal second : seconds) {
               const Pair of_rows = {std::min(first, second), std::max(first, second), pair.pattern};
               if((!is_of_copies || first < second) && is_worth_a_line(of_rows)) {
                  write_line(of_rows);
               }
            }
         }
      }

      /// Copies may share an id, or a distinct table.
      bool is_worth_a_line(const Pair& pair) const {
         const std::vector<LinkedTable>& tables = m_linkage.rows.tables();
         const LinkedTable& table = tables[table_of(pair.first, tables)];
         return !(table.is_distinct && pair.second < table.end) &&
                (m_with_all_links || !m_linkage.facts.settle(pair.first, pair.second));
      }

      void write_line(const Pair& pair) {
         m_line.clear();
         m_names.append(pair.first, m_line);
         m_names.append(pair.second, m_line);
         append_probability(static_cast<float>(m_linkage.scored.probability_of(pair)), m_line);
         m_line += m_linkage.is_one_person(pair) ? ",yes," : ",no,";

         const Pattern pattern = m_candidates.patterns[pair.pattern].pattern;
         const std::optional<Names>& names = m_linkage.plan.names;
         for(size_t column = 0; column < m_linkage.plan.columns.size(); ++column) {
            const bool is_crossed = pattern.crosses_names() && (column == names->given || column == names->surname);
            m_line.append(likeness_names.at(static_cast<size_t>(pattern[column])));
            m_line.append(is_crossed ? " (names crossed)," : ",");
         }
         m_writer.write(m_line);
      }

      const Linkage& m_linkage;
      const RowNames& m_names;
      const CandidatePairs& m_candidates;
      bool m_with_all_links;
      std::vector<Bond> m_copies;  // Each after its proxy, in the order of the proxies.
      LineWriter m_writer;
      std::string m_line;
};

}  // namespace

void write_pairs(const Output& output, const Linkage& linkage, const RowNames& names, bool with_all_links) {
   PairsWriter(output, linkage, names, with_all_links).write();
}

}  // namespace pkeet::tables
