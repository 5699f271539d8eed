#pragma once

#include "examples/tables/link/sketch_shape.h"

#include <array>
#include <cstdint>
#include <vector>

namespace pkeet::tables {

/// How two rows compare in one column.
enum class Likeness : uint8_t {
   None,
   OnePart,
   TwoParts,
   Whole,
   Missing,  ///< In either row.
   Rare,     ///< Wholly, on a value that is rare.
   Common,   ///< Wholly, on one that is not.
   Year,     ///< Of two dates that do not both have a birthday, the years are equal.
};

constexpr size_t likenesses = 8;

/// A level is a number of parts that look equal. The number after the last stands for a missing value.
constexpr size_t levels = parts_of_a_value + 1;

constexpr size_t level_of(Likeness likeness) {
   return likeness > Likeness::Missing ? parts_of_a_value : static_cast<size_t>(likeness);
}

/// How two rows compare.
class Pattern final {
   public:
      Likeness operator[](size_t column) const { return static_cast<Likeness>(m_bits >> 3 * column & 7); }

      void set(size_t column, Likeness likeness) {
         m_bits = (m_bits & ~(uint64_t{7} << 3 * column)) | static_cast<uint64_t>(likeness) << 3 * column;
      }

      /// The plan has dates, but each is missing, or has the same stand-in for a birthday in both rows.
      bool lacks_birthday() const { return (m_bits & no_birthday) != 0; }

      void set_lacks_birthday() { m_bits |= no_birthday; }

      /// Each row's given name was compared with the other's surname. The better of the two counts as the surname.
      bool crosses_names() const { return (m_bits & crossed) != 0; }

      void set_crosses_names() { m_bits |= crossed; }

      /// Some identifier differs by more than a typo, and none agrees.
      bool has_unrelated_identifiers() const { return (m_bits & unrelated) != 0; }

      void set_has_unrelated_identifiers() { m_bits |= unrelated; }

      uint64_t bits() const { return m_bits; }

   private:
      static constexpr uint64_t no_birthday = uint64_t{1} << 3 * max_plan_columns;
      static constexpr uint64_t crossed = no_birthday << 1;
      static constexpr uint64_t unrelated = crossed << 1;

      uint64_t m_bits = 0;
};

struct PatternCount {
      Pattern pattern;
      double pairs;
};

/// A row as it looks under one key.
struct MaskedRow {
      ColumnSet present;

      /// The bytes of its entry that follow the key's value.
      const uint8_t* parts;
};

/// Compares two rows under a key whose value they share.
class Comparer final {
   public:
      explicit Comparer(const Plan& plan);

      Pattern operator()(MaskedRow first, MaskedRow second) const;

   private:
      /// Bit p is set if the parts p look equal.
      unsigned equal_parts(MaskedRow first, size_t first_column, MaskedRow second, size_t second_column) const;

      bool are_identifiers_unrelated(MaskedRow first, MaskedRow second) const;
      void try_crossing(MaskedRow first, MaskedRow second, Pattern& pattern) const;

      SketchShape m_shape;
      std::optional<Names> m_names;
      std::vector<size_t> m_identifiers;
      ColumnSet m_dates = 0;                               // Those that can show a birthday.
      std::vector<std::array<Likeness, 16>> m_likenesses;  // By column, and the parts that look equal.
};

}  // namespace pkeet::tables
