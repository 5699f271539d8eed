#include "examples/tables/results/weakest_links.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

struct Edge {
      Ordinal first;
      Ordinal second;
      float probability;
};

std::vector<Edge> edges_within_people(const ScoredPairs& scored, const Facts& facts, const People& people) {
   const Copies& copies = scored.candidates.copies;
   std::vector<Edge> edges;
   edges.reserve(copies.rows());
   const auto add = [&](Ordinal first, Ordinal second, float probability) {
      if(first != second && people.person[first] == people.person[second]) {
         edges.push_back({first, second, probability});
      }
   };
   // By proxy. Each of its copies has the same links, so its best one ties them together.
   std::vector<float> best(copies.rows());
   for(const CandidatePairs::Pair& pair : scored.candidates.pairs) {
      if(people.person[pair.first] == people.person[pair.second]) {
         const auto probability = static_cast<float>(scored.probability_of(pair));
         add(pair.first, pair.second, probability);
         best[pair.first] = std::max(best[pair.first], probability);
         best[pair.second] = std::max(best[pair.second], probability);
      }
   }
   for(Ordinal row = 0; row < copies.rows(); ++row) {
      add(copies.proxy_of(row), row, best[copies.proxy_of(row)]);
   }
   for(const auto [first, second] : facts.bonds()) {
      add(first, second, 1);
   }
   return edges;
}

}  // namespace

// Kruskal's algorithm, from the likeliest link down. The last one that a person needs is their weakest.
std::vector<float> find_weakest_links(const ScoredPairs& scored, const Facts& facts, const People& people) {
   std::vector<Edge> edges = edges_within_people(scored, facts, people);
   std::ranges::sort(edges, std::greater(), &Edge::probability);
   DisjointSets connected(scored.candidates.copies.rows());
   std::vector<float> weakest(people.count);
   for(const auto [first, second, probability] : edges) {
      if(connected.root_of(first) != connected.root_of(second)) {
         connected.unite(first, second);
         weakest[people.person[first]] = probability;
      }
   }
   return weakest;
}

}  // namespace pkeet::tables
