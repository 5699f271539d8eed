#include "examples/tables/link/facts.h"

#include <algorithm>

namespace pkeet::tables {

std::optional<Ordinal> Facts::circle_of(Ordinal row) const {
   const auto found = circles.find(row);
   return found != circles.end() ? std::optional(found->second) : std::nullopt;
}

std::vector<Bond> Facts::bonds_of_circles() const {
   std::vector<Bond> bonds;
   for(const auto& [row, circle] : circles) {
      if(row != circle) {
         bonds.push_back({circle, row});
      }
   }
   return bonds;
}

std::vector<Bond> Facts::bonds() const {
   std::vector<Bond> all = bonds_of_circles();
   all.insert(all.end(), bonds_of_ids.begin(), bonds_of_ids.end());
   return all;
}

bool Facts::settle(Ordinal first, Ordinal second) const {
   if(first == second) {
      return false;
   }
   const std::optional<Ordinal> one = circle_of(first);
   const std::optional<Ordinal> other = circle_of(second);
   if(one && other) {
      return one == other || different_circles.contains({std::min(*one, *other), std::max(*one, *other)});
   }
   const auto first_with_id_of = [&](Ordinal row) {
      const auto bond = std::ranges::lower_bound(bonds_of_ids, row, {}, &Bond::second);
      return bond != bonds_of_ids.end() && bond->second == row ? bond->first : row;
   };
   return first_with_id_of(first) == first_with_id_of(second);
}

}  // namespace pkeet::tables
