#include "examples/tables/join/choice.h"

#include "examples/tables/join/candidates.h"

namespace pkeet::tables {

Choice Choice::of_best(const SharedValues& values, size_t threads) {
   Choice choice;
   choice.m_of_first.resize(values.first_ids().size());
   choice.m_of_second.resize(values.second_ids().size());
   const auto rank = [&](const Candidates& candidates) {
      candidates.for_each_partner([&](Ordinal partner, Hits hits) {
         choice.m_of_first[candidates.id].add(hits.size());
         choice.m_of_second[partner].add(hits.size());
      });
   };
   for_each_id<Candidates>(
      values, threads, [](Candidates& /*candidates*/) {}, rank);
   return choice;
}

}  // namespace pkeet::tables
