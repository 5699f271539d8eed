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

/// A row's values, each cut in three so that a typo spoils only some of it. They point into the values.
struct RowParts {
      /// One value for each of the plan's columns.
      void assign(const Plan& plan, std::span<const Value> values);

      bool has(size_t column) const { return (present >> column & 1) != 0; }

      ColumnSet present = 0;

      /// By column and then part. Those of a missing column mean nothing.
      std::array<std::string_view, max_plan_columns* parts_of_a_value> texts = {};
      std::array<uint32_t, max_plan_columns* parts_of_a_value> hashes = {};
};

/// Those of which the key has a part.
ColumnSet columns_of(const PlanKey& key);

}  // namespace pkeet::tables
