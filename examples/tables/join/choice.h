// The second step of a join: which of the candidates are its result.
#pragma once

#include "examples/tables/join/shared_values.h"

#include <vector>

namespace pkeet::tables {

class Choice final {
   public:
      /// Keeps every candidate.
      Choice() = default;

      /// Keeps a pair only if each of its ids agrees on more keys with the other than with any third.
      static Choice of_best(const SharedValues& values, size_t threads);

      /// The score is the number of keys on which the two agree. Thread-safe.
      bool keeps(Ordinal first, Ordinal second, size_t score) const {
         return m_of_first.empty() || (m_of_first[first].is_only(score) && m_of_second[second].is_only(score));
      }

   private:
      /// The highest score that an id has with any partner.
      class Best final {
         public:
            void add(size_t score) {
               m_is_tied = score == m_score || (score < m_score && m_is_tied);
               m_score = std::max(m_score, static_cast<Ordinal>(score));
            }

            bool is_only(size_t score) const { return score == m_score && !m_is_tied; }

         private:
            Ordinal m_score = 0;
            bool m_is_tied = false;
      };

      std::vector<Best> m_of_first;
      std::vector<Best> m_of_second;
};

}  // namespace pkeet::tables
