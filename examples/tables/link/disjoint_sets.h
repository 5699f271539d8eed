#pragma once

#include "examples/tables/checks/ids.h"

#include <numeric>
#include <span>
#include <vector>

namespace pkeet::tables {

/// Two members that are known to belong together.
struct Bond {
      Ordinal first;
      Ordinal second;
};

/// Sets of the numbers below a bound, which start alone. One member of each set is its root.
class DisjointSets final {
   public:
      explicit DisjointSets(Ordinal size) : m_parents(size) { std::iota(m_parents.begin(), m_parents.end(), 0); }

      Ordinal root_of(Ordinal member) {
         while(m_parents[member] != member) {
            member = m_parents[member] = m_parents[m_parents[member]];
         }
         return member;
      }

      /// The root of the first becomes that of both.
      void unite(Ordinal first, Ordinal second) {
         const Ordinal root = root_of(first);
         m_parents[root_of(second)] = root;
      }

      void unite(std::span<const Bond> bonds) {
         for(const auto [first, second] : bonds) {
            unite(first, second);
         }
      }

   private:
      std::vector<Ordinal> m_parents;
};

}  // namespace pkeet::tables
