#pragma once

#include "examples/tables/link/plan.h"

#include <cstdint>

namespace pkeet::tables {

/// How two rows compare. A column's level is the number of its parts that look equal.
class Pattern final {
   public:
      static constexpr size_t levels = parts_of_a_value + 1;

      /// The level of a column that either row lacks.
      static constexpr size_t missing = levels;

      size_t level(size_t column) const { return m_bits >> (bits_of_a_level * column) & ((1U << bits_of_a_level) - 1); }

      /// Once for each column.
      void set_level(size_t column, size_t level) { m_bits |= uint64_t{level} << (bits_of_a_level * column); }

      uint64_t bits() const { return m_bits; }

   private:
      static constexpr size_t bits_of_a_level = 3;

      uint64_t m_bits = 0;
};

struct PatternCount {
      Pattern pattern;
      double pairs;
};

}  // namespace pkeet::tables
