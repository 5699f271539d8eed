#include "examples/tables/results/verdicts.h"

#include "absl/strings/str_join.h"

#include <algorithm>
#include <deque>
#include <map>

namespace pkeet::tables {

namespace {

constexpr const char* carried = "the previous results";

/// The earlier verdicts that nothing undoes, and then the new ones.
std::vector<Statement> in_force(const std::vector<Verdict>& earlier,
                                std::vector<Statement> statements,
                                Reporter& reporter) {
   std::set<Verdict> kept(earlier.begin(), earlier.end());
   std::set<std::pair<RowDigest, RowDigest>> undone;
   for(const auto& [verdict, is_undoing, source] : statements) {
      const auto& [first, second, is_same] = verdict;
      if(is_undoing && undone.emplace(first, second).second &&
         kept.erase({first, second, false}) + kept.erase({first, second, true}) == 0) {
         reporter.warn(source + ": the previous results have no verdict on this pair to undo");
      }
   }
   std::vector<Statement> all;
   all.reserve(kept.size() + statements.size());
   for(const Verdict& verdict : kept) {
      all.push_back({verdict, false, carried});
   }
   std::erase_if(statements, [](const Statement& each) { return each.is_undoing; });
   std::ranges::move(statements, std::back_inserter(all));
   return all;
}

/// Each id that has a verdict is a node.
class VerdictGraph final {
   public:
      VerdictGraph(const std::vector<Statement>& statements, const RowRegister& known) :
            m_statements(statements), m_known(known), m_circles(static_cast<Ordinal>(2 * statements.size())) {
         for(const Statement& each : statements) {
            const Bond& ends = m_ends.emplace_back(Bond{node_of(each.verdict.first), node_of(each.verdict.second)});
            if(each.verdict.is_same) {
               m_circles.unite(ends.first, ends.second);
            }
         }
      }

      void check() {
         for(size_t place = 0; place < m_statements.size(); ++place) {
            if(const auto [first, second] = m_ends[place];
               !m_statements[place].verdict.is_same && m_circles.root_of(first) == m_circles.root_of(second)) {
               fail(first, second, "are different people by " + m_statements[place].source,
                    m_statements[place].source == carried);
            }
         }
         const std::vector<LinkedTable>& tables = m_known.rows().tables();
         absl::flat_hash_map<std::pair<Ordinal, Ordinal>, Ordinal> members;  // By circle and distinct table.
         for(Ordinal node = 0; node < m_digests.size(); ++node) {
            const Ordinal row = first_row_of(node);
            if(const Ordinal table = table_of(row, tables); row != KnownRow::absent && tables[table].is_distinct) {
               if(const auto [other, is_new] = members.try_emplace({m_circles.root_of(node), table}, node); !is_new) {
                  fail(other->second, node, "are in a table that has nobody twice", false);
               }
            }
         }
      }

      void add_to(Facts& facts) {
         std::vector<Ordinal> first_rows(m_digests.size(), KnownRow::absent);  // By root.
         for(Ordinal node = 0; node < m_digests.size(); ++node) {
            Ordinal& first = first_rows.at(m_circles.root_of(node));
            first = std::min(first, first_row_of(node));
         }
         for(Ordinal node = 0; node < m_digests.size(); ++node) {
            for(const KnownRow& known : m_known.find(m_digests[node])) {
               if(known.is_present()) {
                  facts.circles[known.row] = first_rows[m_circles.root_of(node)];
               }
            }
         }
         for(size_t place = 0; place < m_statements.size(); ++place) {
            const auto [first, second] = std::minmax(first_rows[m_circles.root_of(m_ends[place].first)],
                                                     first_rows[m_circles.root_of(m_ends[place].second)]);
            if(!m_statements[place].verdict.is_same && second != KnownRow::absent) {
               facts.different_circles.emplace(first, second);
            }
         }
      }

   private:
      Ordinal node_of(const RowDigest& digest) {
         const auto [entry, is_new] = m_nodes.try_emplace(digest, static_cast<Ordinal>(m_digests.size()));
         if(is_new) {
            m_digests.push_back(digest);
         }
         return entry->second;
      }

      Ordinal first_row_of(Ordinal node) const {
         const std::span<const KnownRow> rows = m_known.find(m_digests[node]);
         return rows.empty() ? KnownRow::absent : rows.front().row;
      }

      /// The places of the fewest statements that make the two one person, from the first to the second.
      std::vector<size_t> chain_between(Ordinal first, Ordinal second) const {
         std::multimap<Ordinal, size_t> touching;
         for(size_t place = 0; place < m_statements.size(); ++place) {
            if(m_statements[place].verdict.is_same) {
               touching.insert({{m_ends[place].first, place}, {m_ends[place].second, place}});
            }
         }
         std::map<Ordinal, size_t> reached_by = {{second, 0}};
         for(std::deque<Ordinal> next = {second}; !reached_by.contains(first); next.pop_front()) {
            const auto [begin, end] = touching.equal_range(next.front());
            for(auto each = begin; each != end; ++each) {
               if(const Ordinal node = other_end(each->second, each->first);
                  reached_by.emplace(node, each->second).second) {
                  next.push_back(node);
               }
            }
         }
         std::vector<size_t> chain;
         for(Ordinal node = first; node != second; node = other_end(chain.back(), node)) {
            chain.push_back(reached_by.at(node));
         }
         return chain;
      }

      Ordinal other_end(size_t place, Ordinal node) const {
         return m_ends[place].first == node ? m_ends[place].second : m_ends[place].first;
      }

      [[noreturn]] void fail(Ordinal first, Ordinal second, const std::string& why_apart, bool is_carried) const {
         if(first_row_of(first) > first_row_of(second)) {
            std::swap(first, second);
         }
         const auto name_of = [&](Ordinal node) { return m_known.name_of(m_digests[node]); };
         std::vector<std::string> steps;
         Ordinal node = first;
         for(const size_t place : chain_between(first, second)) {
            const Ordinal next = other_end(place, node);
            steps.push_back(name_of(node) + " is " + name_of(next) + " by " + m_statements[place].source);
            is_carried = is_carried || m_statements[place].source == carried;
            node = next;
         }
         throw TableError("the verdicts cannot all hold: " + name_of(first) + " and " + name_of(second) + " " +
                          why_apart + ", but " + (steps.empty() ? "that is one id" : absl::StrJoin(steps, ", and ")) +
                          (is_carried ? "; the verdict 'undo' takes back one of the previous results" : ""));
      }

      const std::vector<Statement>& m_statements;
      const RowRegister& m_known;
      absl::flat_hash_map<RowDigest, Ordinal> m_nodes;
      std::vector<RowDigest> m_digests;  // By node.
      std::vector<Bond> m_ends;          // By statement.
      DisjointSets m_circles;
};

}  // namespace

void apply_verdicts(std::vector<Statement> statements, RowRegister& known, Facts& facts, Reporter& reporter) {
   std::vector<Verdict>& verdicts = known.state().verdicts;
   const std::vector<Statement> all = in_force(verdicts, std::move(statements), reporter);
   VerdictGraph graph(all, known);
   graph.check();
   graph.add_to(facts);

   std::set<Verdict> distinct;
   for(const Statement& each : all) {
      if(each.verdict.first != each.verdict.second) {
         distinct.insert(each.verdict);
      }
   }
   verdicts.assign(distinct.begin(), distinct.end());
}

}  // namespace pkeet::tables
