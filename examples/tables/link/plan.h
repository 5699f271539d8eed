// A plan is what the owners of tables agree on before they link them. It holds no value from any table.
#pragma once

#include "examples/tables/kinds/match_key.h"

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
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

/// For each set of a column's parts, the pairs of rows that agree on it. The empty set has all pairs of rows that have
/// a value.
using ColumnCounts = std::array<uint64_t, all_parts + 1>;

/// Far more than a sample has, and so few that the counts of all batches can be added.
constexpr uint64_t max_counted_pairs = uint64_t{1} << 40;

bool are_possible(const ColumnCounts& counts);

enum class PlanVersion { First = 1, Second = 2 };

enum class Role {
   Personal,
   Family,      ///< A household shares it, and a move leaves it.
   Address,     ///< A household shares it, and a move changes it.
   Identifier,  ///< Only one person has it.
};

constexpr std::array<std::string_view, 4> role_names = {"personal", "family", "address", "identifier"};

struct PlanColumn {
      std::string name;
      Form form;
      Role role = Role::Personal;

      bool has_whole_dates() const { return form == Form{Kind::Date}; }

      bool has_whole_years() const { return form == Form{Kind::Year}; }

      bool is_shared_by_households() const { return role == Role::Family || role == Role::Address; }

      /// Like "year".
      std::string_view part_name(size_t part) const;
};

/// The places of the two columns that a table may have swapped.
struct Names {
      size_t given;
      size_t surname;
};

/// By column. Rows that agree on all of these parts are compared.
using PlanKey = std::array<PartSet, max_plan_columns>;

/// Some of a plan's keys: bit k stands for key k.
using KeySet = std::bitset<max_plan_keys>;

struct Plan {
      /// The column whose number goes into the digests of this one's parts. The two names share one.
      size_t digest_column(size_t column) const { return names && column == names->surname ? names->given : column; }

      std::vector<PlanColumn> columns;

      /// A key's value is expected in at most 1 / rarity other rows.
      double rarity = usual_rarity;

      std::vector<PlanKey> keys = {};
      PlanVersion version = PlanVersion::First;

      /// The first version has neither. The counts are by column, from the table that the plan was made for.
      std::optional<Names> names = std::nullopt;
      std::vector<ColumnCounts> counts = {};
};

/// Both throw TableError, whose message does not name a file. The first does not look at the keys or the counts.
void check_columns(const Plan& plan);
void check_plan(const Plan& plan);

/// Whether it has names, an identifier or a year.
bool needs_second_version(const Plan& plan);

/// Like "given (start, end) + born (year)".
std::string name_of(const PlanKey& key, const Plan& plan);

/// The columns' names and forms, in their order.
TypedColumns columns_in(const Plan& plan);

}  // namespace pkeet::tables
