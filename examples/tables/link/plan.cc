#include "examples/tables/link/plan.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/encoding.h"
#include "examples/tables/csv/io.h"

#include <algorithm>
#include <set>

namespace pkeet::tables {

namespace {

constexpr size_t max_name_size = 64;
constexpr double max_rarity = 1e9;

void check_name(const std::string& name) {
   if(name.size() > max_name_size || !is_utf8(name) || printable(name) != name || fold_text(name).empty()) {
      throw TableError("a column's name must have 1 to " + count_of(max_name_size, "byte") +
                       " of text, and no control character; --from gives a column another name");
   }
}

}  // namespace

std::string_view PlanColumn::part_name(size_t part) const {
   constexpr std::array<std::string_view, parts_of_a_value> of_date = {"year", "month", "day"};
   constexpr std::array<std::string_view, parts_of_a_value> of_text = {"start", "middle", "end"};
   return (has_whole_dates() ? of_date : of_text).at(part);
}

void check_columns(const std::vector<PlanColumn>& columns) {
   if(columns.size() < min_plan_columns || columns.size() > max_plan_columns) {
      throw TableError("a plan has 2 to 12 columns, not " + std::to_string(columns.size()));
   }
   std::set<std::string> names;
   for(const PlanColumn& column : columns) {
      check_name(column.name);
      if(!names.insert(fold_text(column.name)).second) {
         throw TableError("the column '" + column.name + "' is in the plan twice");
      }
   }
   if(std::ranges::count(columns, Role::Personal, &PlanColumn::role) == 0) {
      throw TableError("no column is personal, so nothing would tell the people of a household apart");
   }
}

void check_plan(const Plan& plan) {
   check_columns(plan.columns);
   if(!(plan.rarity >= 1 && plan.rarity <= max_rarity)) {
      throw TableError("the rarity must be from 1 to 1000000000");
   }
   if(plan.keys.empty() || plan.keys.size() > max_plan_keys) {
      throw TableError("a plan has 1 to 64 keys, not " + std::to_string(plan.keys.size()));
   }
   if(std::ranges::count(plan.keys, PlanKey()) > 0) {
      throw TableError("a key has no part");
   }
}

std::string name_of(const PlanKey& key, const Plan& plan) {
   std::string name;
   for(size_t column = 0; column < plan.columns.size(); ++column) {
      std::string parts;
      for(size_t part = 0; part < parts_of_a_value; ++part) {
         if((key.at(column) >> part & 1) != 0) {
            parts.append(parts.empty() ? "" : ", ").append(plan.columns[column].part_name(part));
         }
      }
      if(!parts.empty()) {
         name.append(name.empty() ? "" : " + ").append(plan.columns[column].name);
         name.append(key.at(column) == all_parts ? "" : " (" + parts + ")");
      }
   }
   return name;
}

TypedColumns columns_in(const Plan& plan) {
   TypedColumns columns;
   for(const PlanColumn& column : plan.columns) {
      columns.push_back({column.name, column.form});
   }
   return columns;
}

}  // namespace pkeet::tables
