#pragma once

#include "examples/tables/link/people.h"

namespace pkeet::tables {

/// A pair that is not linked is worth a second look if it is likelier than this.
constexpr double near_miss_probability = 0.1;

/// All that a run has found.
struct Linkage {
      /// Of a proxy with itself, this is about its copies.
      bool is_one_person(const CandidatePairs::Pair& pair) const {
         return pair.first == pair.second ? scored.probability_of(pair) > min_probability
                                          : people.person[pair.first] == people.person[pair.second];
      }

      bool is_link(const CandidatePairs::Pair& pair) const {
         return scored.probability_of(pair) > min_probability && is_one_person(pair);
      }

      bool is_near_miss(const CandidatePairs::Pair& pair) const {
         return scored.probability_of(pair) > near_miss_probability && !is_one_person(pair) &&
                !facts.settle(pair.first, pair.second);
      }

      const SketchedRows& rows;
      const Plan& plan;
      const Facts& facts;
      const Model& model;
      const ScoredPairs& scored;
      const People& people;
      double min_probability;
};

/// How a column agreed, in words. Every value that is not common counts as rare, even a sex, so that word would
/// mislead.
constexpr std::array<const char*, likenesses> likeness_names = {
   "differs", "agrees a little",          "agrees mostly",     "agrees", "missing",
   "agrees",  "agrees on a common value", "agrees on the year"};

}  // namespace pkeet::tables
