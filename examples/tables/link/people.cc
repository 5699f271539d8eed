#include "examples/tables/link/people.h"

#include "absl/container/flat_hash_map.h"
#include "examples/tables/link/barriers.h"
#include "examples/tables/link/disjoint_sets.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

using Pair = CandidatePairs::Pair;

constexpr double least_mean_probability = 0.5;

/// Two rows that share no key are unlikely to be one person, but may only lack values. So they count, as a zero, for
/// this much of a candidate.
constexpr double weight_of_unmet_pair = 0.05;

/// In a larger one, so few pairs can meet that the others would break a person up. They then count for less still.
constexpr double largest_usual_crowd = window / weight_of_unmet_pair;

/// Of the candidates between two groups.
struct Evidence {
      double pairs = 0;
      double sum_of_probabilities = 0;

      void add(const Evidence& more) {
         pairs += more.pairs;
         sum_of_probabilities += more.sum_of_probabilities;
      }
};

/// A person so far.
struct Group {
      /// Of rows that bonds hold together, only the largest set of copies counts, since the rest may show anything.
      double rows = 0;

      Ordinal crowd = 0;
      Barriers::Standing standing;

      /// By the other group's root.
      absl::flat_hash_map<Ordinal, Evidence> evidence;
};

class Merger final {
   public:
      Merger(const ScoredPairs& scored, const Facts& facts, double min_probability) :
            m_scored(scored),
            m_candidates(scored.candidates),
            m_copies(scored.candidates.copies),
            m_facts(facts),
            m_min_probability(min_probability),
            m_joins_copies(m_copies.rows()),
            m_people(m_copies.rows()),
            m_barriers(m_copies, facts) {}

      People run() {
         join_copies();
         m_people.unite(m_facts.bonds_of_ids);

         // No person reaches beyond a chain of links, so each such island is settled alone, in little memory.
         const std::vector<IslandPair> pairs = sort_into_islands();
         for(size_t start = 0, end = 0; start < pairs.size(); start = end) {
            while(end < pairs.size() && pairs[end].island == pairs[start].island) {
               ++end;
            }
            settle(std::span(pairs).subspan(start, end - start));
         }
         // Only now, or the rows that one side of a verdict is like would have to be like the other side too.
         m_people.unite(m_facts.bonds_of_circles());
         return number_people();
      }

   private:
      struct IslandPair : Pair {
            Ordinal island;
      };

      bool is_link(const Pair& pair) const { return m_scored.probability_of(pair) > m_min_probability; }

      /// If even identical rows are no link, each is a person alone.
      void join_copies() {
         for(const Pair& pair : m_candidates.pairs) {
            if(pair.first == pair.second) {
               m_joins_copies[pair.first] = is_link(pair);
            }
         }
         for(Ordinal row = 0; row < m_copies.rows(); ++row) {
            if(m_joins_copies[m_copies.proxy_of(row)]) {
               m_people.unite(m_copies.proxy_of(row), row);
            }
         }
      }

      bool takes_part(const Pair& pair) const {
         const auto is_whole = [&](Ordinal proxy) { return m_copies.weight_of(proxy) == 1 || m_joins_copies[proxy]; };
         return is_whole(pair.first) && is_whole(pair.second);
      }

      /// The pairs that may decide something, with the highest odds first in each island.
      std::vector<IslandPair> sort_into_islands() {
         DisjointSets islands = m_people;
         islands.unite(m_facts.bonds_of_circles());
         for(const Pair& pair : m_candidates.pairs) {
            if(is_link(pair) && takes_part(pair)) {
               islands.unite(pair.first, pair.second);
            }
         }
         std::vector<IslandPair> pairs;
         for(const Pair& pair : m_candidates.pairs) {
            if(const Ordinal island = islands.root_of(pair.first);
               island == islands.root_of(pair.second) && takes_part(pair) &&
               m_people.root_of(pair.first) != m_people.root_of(pair.second)) {
               pairs.push_back({pair, island});
            }
         }
         std::ranges::sort(pairs, [&](const IslandPair& a, const IslandPair& b) {
            return a.island != b.island ? a.island < b.island : m_scored.rank_of(a) < m_scored.rank_of(b);
         });
         return pairs;
      }

      void settle(std::span<const IslandPair> pairs) {
         if(const Pair& only = pairs.front(); pairs.size() == 1 && m_candidates.weight_of(only) == 1 &&
                                              !m_facts.circle_of(only.first) && !m_facts.circle_of(only.second)) {
            m_people.unite(only.first, only.second);
            return;
         }
         m_groups.clear();
         for(const Pair& pair : pairs) {
            const double weight = m_candidates.weight_of(pair);
            const Evidence evidence = {weight, weight * m_scored.probability_of(pair)};
            group_with(pair.first).evidence[m_people.root_of(pair.second)].add(evidence);
            group_with(pair.second).evidence[m_people.root_of(pair.first)].add(evidence);
         }
         for(const Pair& pair : pairs) {
            const Ordinal first = m_people.root_of(pair.first);
            const Ordinal second = m_people.root_of(pair.second);
            if(first != second && is_link(pair) && may_merge(m_groups.at(first), m_groups.at(second), second)) {
               const bool is_first_larger = m_groups.at(first).evidence.size() >= m_groups.at(second).evidence.size();
               is_first_larger ? merge(first, second) : merge(second, first);
            }
         }
      }

      Group& group_with(Ordinal proxy) {
         const auto [entry, is_new] = m_groups.try_emplace(m_people.root_of(proxy));
         Group& group = entry->second;
         if(is_new) {
            group.standing = m_barriers.standing_of(proxy);
         }
         group.rows = std::max<double>(group.rows, m_copies.weight_of(proxy));
         group.crowd = std::max(group.crowd, m_candidates.crowds[proxy]);
         return group;
      }

      bool may_merge(Group& first, Group& second, Ordinal second_root) {
         const Evidence& evidence = first.evidence.at(second_root);
         const double crowding = std::max(std::min(first.crowd, second.crowd) / largest_usual_crowd, 1.0);
         const double unmet = std::max(first.rows * second.rows - evidence.pairs, 0.0) / crowding;
         const double bar = std::min(least_mean_probability, m_min_probability);
         return evidence.sum_of_probabilities >= bar * (evidence.pairs + weight_of_unmet_pair * unmet) &&
                m_barriers.allow(first.standing, second.standing);
      }

      void merge(Ordinal kept_root, Ordinal absorbed_root) {
         Group& kept = m_groups.at(kept_root);
         Group absorbed = std::move(m_groups.at(absorbed_root));
         absorbed.evidence.erase(kept_root);
         kept.evidence.erase(absorbed_root);
         for(const auto& [root, evidence] : absorbed.evidence) {
            Evidence& sum = kept.evidence[root];
            sum.add(evidence);
            Group& other = m_groups.at(root);
            other.evidence.erase(absorbed_root);
            other.evidence[kept_root] = sum;
         }
         kept.rows += absorbed.rows;
         kept.crowd = std::max(kept.crowd, absorbed.crowd);
         m_barriers.merge(kept.standing, absorbed.standing);
         m_people.unite(kept_root, absorbed_root);
      }

      People number_people() {
         const Ordinal rows = m_copies.rows();
         People people = {std::vector<Ordinal>(rows), std::vector<float>(rows)};
         for(const Pair& pair : m_candidates.pairs) {
            if(is_link(pair) && takes_part(pair) && m_people.root_of(pair.first) == m_people.root_of(pair.second)) {
               const double probability = m_scored.probability_of(pair);
               for(const Ordinal row : {pair.first, pair.second}) {
                  people.probability[row] = std::max(people.probability[row], static_cast<float>(probability));
               }
               if(is_doubtful(pair, m_scored, m_facts)) {
                  people.doubtful_links += m_candidates.weight_of(pair);
               }
            }
         }
         std::vector<Ordinal> numbers(rows);  // From 1, by root.
         for(Ordinal row = 0; row < rows; ++row) {
            Ordinal& number = numbers[m_people.root_of(row)];
            number = number != 0 ? number : static_cast<Ordinal>(++people.count);
            people.person[row] = number - 1;
            people.probability[row] = people.probability[m_copies.proxy_of(row)];
         }
         for(const auto [first, second] : m_facts.bonds()) {
            people.probability[first] = people.probability[second] = 1;
         }
         return people;
      }

      const ScoredPairs& m_scored;
      const CandidatePairs& m_candidates;
      const Copies& m_copies;
      const Facts& m_facts;
      double m_min_probability;

      std::vector<bool> m_joins_copies;  // By row: whether the rows that it stands for are its person.
      DisjointSets m_people;
      Barriers m_barriers;
      absl::flat_hash_map<Ordinal, Group> m_groups;  // Of one island, by root.
};

}  // namespace

People find_people(const ScoredPairs& scored, const Facts& facts, double min_probability) {
   return Merger(scored, facts, min_probability).run();
}

}  // namespace pkeet::tables
