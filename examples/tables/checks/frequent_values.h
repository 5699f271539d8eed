#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace pkeet::tables {

/// Finds the values of a stream that are far more frequent than the rest, in fixed memory. Values share slots by their
/// hash, and each slot holds a majority vote, so a count falls short by about the slot's share of the other values.
class FrequentValues final {
   public:
      struct Candidate {
            uint64_t hash = 0;

            /// It has at least so many rows, among them these lines. An unused line is 0.
            uint32_t count = 0;
            std::array<uint32_t, 3> lines = {};
      };

      explicit FrequentValues(size_t slots) : m_slots(slots) {}

      void add(uint64_t hash, size_t line);

      /// The most frequent first.
      std::vector<Candidate> outliers();

   private:
      void count_pending();
      void vote(uint64_t hash, size_t line);

      std::vector<Candidate> m_slots;
      std::vector<std::pair<uint64_t, size_t>> m_pending;
      size_t m_total = 0;
};

}  // namespace pkeet::tables
