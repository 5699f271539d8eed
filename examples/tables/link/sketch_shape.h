#pragma once

#include "examples/tables/link/parts.h"

#include <cstring>

namespace pkeet::tables {

/// Where a sketch has what: the set of columns that have a value, and then an entry for each key. An entry is the key's
/// value, and then a byte for each part of each column.
struct SketchShape {
      static SketchShape of(const Plan& plan) { return {plan.columns.size(), plan.keys.size(), plan.version}; }

      /// From the second version on, a column has one more byte. It is equal in two rows if they have one rare value,
      /// or if both dates have a birthday.
      bool has_fourth_parts() const { return version != PlanVersion::First; }

      size_t value_size() const { return has_fourth_parts() ? 6 : 8; }

      size_t column_size() const { return parts_of_a_value + (has_fourth_parts() ? 1 : 0); }

      size_t entry_size() const { return value_size() + columns * column_size(); }

      size_t start_of(size_t key) const { return sizeof(ColumnSet) + key * entry_size(); }

      size_t size() const { return start_of(keys); }

      /// The key's value, or 0 if the entry is empty.
      uint64_t value_in(const uint8_t* entry) const {
         uint64_t bytes = 0;
         std::memcpy(&bytes, entry, sizeof(bytes));
         return bytes & ~uint64_t{0} >> 8 * (sizeof(bytes) - value_size());
      }

      size_t columns;
      size_t keys;
      PlanVersion version = PlanVersion::First;
};

}  // namespace pkeet::tables
