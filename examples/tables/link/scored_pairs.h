#pragma once

#include "examples/tables/link/candidate_pairs.h"
#include "examples/tables/link/odds.h"

#include <tuple>
#include <utility>
#include <vector>

namespace pkeet::tables {

/// The candidates, each with how likely it is to be one person.
struct ScoredPairs {
      double probability_of(const CandidatePairs::Pair& pair) const {
         return odds[pair.pattern] / (1 + odds[pair.pattern]);
      }

      /// Sorts the likeliest first, and equally likely ones by their rows.
      std::tuple<double, Ordinal, Ordinal> rank_of(const CandidatePairs::Pair& pair) const {
         return {-odds[pair.pattern], pair.first, pair.second};
      }

      CandidatePairs candidates;

      /// By pattern. They still rank the pairs whose probabilities all round to 1.
      std::vector<double> odds;
};

inline ScoredPairs score_pairs(CandidatePairs candidates, const Model& model) {
   std::vector<double> odds;
   odds.reserve(candidates.patterns.size());
   for(const PatternCount& each : candidates.patterns) {
      odds.push_back(model.odds(each.pattern));
   }
   return {std::move(candidates), std::move(odds)};
}

}  // namespace pkeet::tables
