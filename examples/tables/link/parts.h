#pragma once

#include "examples/tables/kinds/value.h"
#include "examples/tables/link/plan.h"

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace pkeet::tables {

/// Some of a plan's columns: bit c stands for column c.
using ColumnSet = uint16_t;

/// Stands for a value wherever values are only counted. It never leaves the process.
struct HashedValue {
      bool is_missing() const { return whole == 0; }

      std::array<uint32_t, parts_of_a_value> parts = {};
      uint32_t whole = 0;
};

/// A row's values, each cut in three so that a typo spoils only some of it. They point into the values.
struct RowParts {
      /// One value for each of the plan's columns.
      void assign(const Plan& plan, std::span<const Value> values);

      bool has(size_t column) const { return (present >> column & 1) != 0; }

      ColumnSet present = 0;

      /// By column. The texts of a missing column mean nothing.
      std::array<std::array<std::string_view, parts_of_a_value>, max_plan_columns> texts = {};
      std::array<std::string_view, max_plan_columns> wholes = {};
      std::array<HashedValue, max_plan_columns> hashes = {};
};

/// Whether a date's normal form has a month and a day, other than the 1 January that stands in for unknown ones.
bool has_birthday(std::string_view date);

/// Those of which the key has a part.
ColumnSet columns_of(const PlanKey& key);

}  // namespace pkeet::tables
