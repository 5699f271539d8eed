#include "examples/tables/link/people.h"

#include "absl/container/flat_hash_map.h"

#include <algorithm>
#include <numeric>

namespace pkeet::tables {

namespace {

using Pair = CandidatePairs::Pair;

constexpr double least_mean_probability = 0.25;

class DisjointSets final {
   public:
      explicit DisjointSets(Ordinal size) : m_parents(size) { std::iota(m_parents.begin(), m_parents.end(), 0); }

      Ordinal find(Ordinal member) {
         while(m_parents[member] != member) {
            member = m_parents[member] = m_parents[m_parents[member]];
         }
         return member;
      }

      /// Both are results of find().
      void attach(Ordinal root, Ordinal parent) { m_parents[root] = parent; }

   private:
      std::vector<Ordinal> m_parents;
};

class Merger final {
   public:
      Merger(const ScoredPairs& scored, double min_probability) :
            m_scored(scored),
            m_candidates(scored.candidates),
            m_rows(scored.candidates.copies.rows()),
            m_min_probability(min_probability),
            m_people(m_rows) {}

      People run() {
         drop_unconvincing_copies();

         // No person reaches beyond a chain of links, so each such island is settled alone, in little memory.
         std::vector<Pair>& pairs = m_pairs;
         const std::vector<Ordinal> islands = find_islands();
         std::erase_if(pairs, [&](const Pair& pair) { return islands[pair.first] != islands[pair.second]; });
         std::vector<std::pair<Ordinal, Pair>> by_island(pairs.size());
         std::ranges::transform(pairs, by_island.begin(),
                                [&](const Pair& pair) { return std::pair(islands[pair.first], pair); });
         std::ranges::sort(by_island, [&](const auto& a, const auto& b) {
            return a.first != b.first ? a.first < b.first : is_before(a.second, b.second);
         });
         std::ranges::transform(by_island, pairs.begin(), &std::pair<Ordinal, Pair>::second);
         for(size_t start = 0, end = 0; start < pairs.size(); start = end) {
            while(end < pairs.size() && by_island[end].first == by_island[start].first) {
               ++end;
            }
            settle(std::span(pairs).subspan(start, end - start));
         }
         return number_people();
      }

   private:
      /// A person so far.
      struct Group {
            double rows = 0;
            TableSet tables;

            /// For each other group, the sum of the probabilities of the pairs between the two.
            absl::flat_hash_map<Ordinal, double> sums;
      };

      double probability(const Pair& pair) const { return m_scored.probability_of(pair); }

      bool is_link(const Pair& pair) const { return probability(pair) > m_min_probability; }

      bool is_before(const Pair& a, const Pair& b) const {
         return std::tuple(-m_scored.odds[a.pattern], a.first, a.second) <
                std::tuple(-m_scored.odds[b.pattern], b.first, b.second);
      }

      /// If even identical rows are no link, each is a person alone.
      void drop_unconvincing_copies() {
         m_pairs = m_candidates.pairs;
         m_joins_copies.resize(m_rows);
         for(const Pair& pair : m_pairs) {
            if(pair.first == pair.second) {
               m_joins_copies[pair.first] = is_link(pair);
            }
         }
         const auto is_alone = [&](Ordinal row) {
            return m_candidates.copies.weight_of(row) > 1 && !m_joins_copies[row];
         };
         std::erase_if(m_pairs, [&](const Pair& pair) { return is_alone(pair.first) || is_alone(pair.second); });
      }

      std::vector<Ordinal> find_islands() const {
         DisjointSets sets(m_rows);
         for(const Pair& pair : m_pairs) {
            if(is_link(pair)) {
               const Ordinal first = sets.find(pair.first);
               const Ordinal second = sets.find(pair.second);
               sets.attach(std::max(first, second), std::min(first, second));
            }
         }
         std::vector<Ordinal> islands(m_rows);
         for(Ordinal row = 0; row < m_rows; ++row) {
            islands[row] = sets.find(row);
         }
         return islands;
      }

      /// The pairs of one island, with the highest odds first.
      void settle(std::span<const Pair> pairs) {
         if(pairs.size() == 1) {
            m_people.attach(pairs.front().second, pairs.front().first);
            return;
         }
         m_groups.clear();
         for(const Pair& pair : pairs) {
            if(pair.first != pair.second) {
               const double sum = probability(pair) * m_candidates.weight_of(pair);
               group_of(pair.first).sums[pair.second] = sum;
               group_of(pair.second).sums[pair.first] = sum;
            }
         }
         for(const Pair& pair : pairs) {
            const Ordinal first = m_people.find(pair.first);
            const Ordinal second = m_people.find(pair.second);
            if(is_link(pair) && first != second && may_merge(m_groups.at(first), m_groups.at(second), second)) {
               const bool is_first_larger = m_groups.at(first).sums.size() >= m_groups.at(second).sums.size();
               is_first_larger ? merge(first, second) : merge(second, first);
            }
         }
      }

      Group& group_of(Ordinal row) {
         const auto [entry, is_new] = m_groups.try_emplace(row);
         if(is_new) {
            entry->second.rows = m_candidates.copies.weight_of(row);
            entry->second.tables = m_candidates.copies.tables_taken_by(row);
         }
         return entry->second;
      }

      bool may_merge(const Group& first, const Group& second, Ordinal second_name) const {
         const double bar = std::min(least_mean_probability, m_min_probability);
         return first.sums.at(second_name) >= bar * first.rows * second.rows &&
                count_common(first.tables, second.tables) == 0;
      }

      void merge(Ordinal kept_name, Ordinal absorbed_name) {
         Group& kept = m_groups.at(kept_name);
         Group absorbed = std::move(m_groups.at(absorbed_name));
         absorbed.sums.erase(kept_name);
         kept.sums.erase(absorbed_name);
         for(const auto& [name, sum] : absorbed.sums) {
            Group& other = m_groups.at(name);
            other.sums.erase(absorbed_name);
            other.sums[kept_name] = kept.sums[name] += sum;
         }
         kept.rows += absorbed.rows;
         TableSet tables(kept.tables.size() + absorbed.tables.size());
         std::ranges::merge(kept.tables, absorbed.tables, tables.begin());
         kept.tables = std::move(tables);
         m_people.attach(absorbed_name, kept_name);
      }

      People number_people() {
         People people = {std::vector<Ordinal>(m_rows), std::vector<float>(m_rows)};
         for(const Pair& pair : m_pairs) {
            if(is_link(pair) && m_people.find(pair.first) == m_people.find(pair.second)) {
               for(const Ordinal row : {pair.first, pair.second}) {
                  people.probability[row] = std::max(people.probability[row], static_cast<float>(probability(pair)));
               }
               people.doubtful_links += probability(pair) < doubtful_probability ? m_candidates.weight_of(pair) : 0;
            }
         }
         std::vector<Ordinal> numbers(m_rows);  // From 1, by the row that names the person.
         for(Ordinal row = 0; row < m_rows; ++row) {
            const Ordinal first_copy = m_candidates.copies.proxy_of(row);
            const Ordinal proxy = m_joins_copies[first_copy] ? first_copy : row;
            Ordinal& number = numbers[m_people.find(proxy)];
            number = number != 0 ? number : static_cast<Ordinal>(++people.count);
            people.person[row] = number - 1;
            people.probability[row] = people.probability[proxy];
         }
         return people;
      }

      const ScoredPairs& m_scored;
      const CandidatePairs& m_candidates;
      Ordinal m_rows;
      double m_min_probability;

      std::vector<Pair> m_pairs;         // Those that may decide something.
      std::vector<bool> m_joins_copies;  // By row: whether the rows that it stands for are its person.
      DisjointSets m_people;
      absl::flat_hash_map<Ordinal, Group> m_groups;  // Of one island, by the row that names each.
};

}  // namespace

People find_people(const ScoredPairs& scored, double min_probability) {
   return Merger(scored, min_probability).run();
}

}  // namespace pkeet::tables
