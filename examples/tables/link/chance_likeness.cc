#include "examples/tables/link/chance_likeness.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace pkeet::tables {

namespace {

constexpr double least_chance = 1e-9;

/// A part is one byte of a sketch.
constexpr double chance_of_looking_equal = 1.0 / 256;

std::array<double, levels> chances_of_levels(const ColumnCounts& counts) {
   std::array<double, levels> chances = {};
   for(unsigned equal = 0; equal <= all_parts; ++equal) {
      // That just these parts agree, by inclusion and exclusion.
      double chance = 0;
      for(unsigned parts = 0; parts <= all_parts; ++parts) {
         if((parts & equal) == equal) {
            chance += (std::popcount(parts ^ equal) % 2 == 0 ? 1 : -1) * chance_of(counts, static_cast<PartSet>(parts));
         }
      }
      for(unsigned seen = 0; seen <= all_parts; ++seen) {
         if((seen & equal) == equal) {
            chances.at(static_cast<size_t>(std::popcount(seen))) +=
               std::max(chance, 0.0) * std::pow(chance_of_looking_equal, std::popcount(seen ^ equal)) *
               std::pow(1 - chance_of_looking_equal, std::popcount(seen ^ all_parts));
         }
      }
   }
   for(double& chance : chances) {
      chance = std::max(chance, least_chance);
   }
   return chances;
}

/// How many times as often such values agree as the column's do on the whole. The guess is once.
double times_as_often(const Agreeing& agreeing, const ColumnCounts& counts) {
   return (static_cast<double>(agreeing.pairs) / chance_of(counts, all_parts) + guessed_pairs) /
          (static_cast<double>(agreeing.possible) + guessed_pairs);
}

Factors chances_in(const PlanColumn& column, const ColumnCounts& counts, const RarityCounts& by_rarity) {
   const auto [none, one_part, two_parts, whole] = chances_of_levels(counts);
   const double common = std::max(times_as_often(by_rarity.common, counts), 1.0);

   Factors chances = {column.role == Role::Identifier ? std::max(1 - whole, least_chance) : none, one_part, two_parts,
                      whole};
   const auto set = [&](Likeness likeness, double chance) { chances.at(static_cast<size_t>(likeness)) = chance; };
   set(Likeness::Missing, 1);
   set(Likeness::Rare, whole * times_as_often(by_rarity.rare, counts));
   // The commonest few names raise the mean, so its root is fairer to the rest. A common address is an institution's.
   set(Likeness::Common, whole * (column.role == Role::Address ? common : std::sqrt(common)));
   set(Likeness::Year, chance_of(counts, 1));
   return chances;
}

}  // namespace

std::vector<Factors> chances_among_strangers(const Plan& plan, const Counts& counts) {
   Counts all = counts;
   if(!plan.counts.empty()) {
      all.add({plan.counts});
   }
   all.by_rarity.resize(plan.columns.size());
   std::vector<Factors> chances(plan.columns.size());
   for(size_t column = 0; column < chances.size(); ++column) {
      chances[column] = chances_in(plan.columns[column], all.by_parts.at(column), all.by_rarity[column]);
   }
   return chances;
}

}  // namespace pkeet::tables
