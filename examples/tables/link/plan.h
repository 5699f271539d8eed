// A plan is what the owners of tables agree on before they link them. It holds no value from any table.
#pragma once

#include "examples/tables/kinds/match_key.h"

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

constexpr size_t min_plan_columns = 2;
constexpr size_t max_plan_columns = 12;
constexpr size_t max_plan_keys = 64;
constexpr double usual_rarity = 16;

/// Each value is cut into so many parts.
constexpr size_t parts_of_a_value = 3;

/// Some of a column's parts: bit p stands for part p.
using PartSet = uint8_t;
constexpr PartSet all_parts = (1 << parts_of_a_value) - 1;

enum class Role {
   Personal,
   Family,   ///< A household shares it, and a move leaves it.
   Address,  ///< A household shares it, and a move changes it.
};

struct PlanColumn {
      std::string name;
      Form form;
      Role role = Role::Personal;

      bool has_whole_dates() const { return form == Form{Kind::Date}; }

      /// Like "year".
      std::string_view part_name(size_t part) const;
};

/// By column. Rows that agree on all of these parts are compared.
using PlanKey = std::array<PartSet, max_plan_columns>;

struct Plan {
      std::vector<PlanColumn> columns;

      /// A key's value is expected in at most 1 / rarity other rows.
      double rarity = usual_rarity;

      std::vector<PlanKey> keys = {};
};

constexpr std::array<std::string_view, 3> role_names = {"personal", "family", "address"};

/// Both throw TableError, whose message does not name a file.
void check_columns(const std::vector<PlanColumn>& columns);
void check_plan(const Plan& plan);

/// Like "given (start, end) + born (year)".
std::string name_of(const PlanKey& key, const Plan& plan);

/// The columns' names and forms, in their order.
TypedColumns columns_in(const Plan& plan);

}  // namespace pkeet::tables
