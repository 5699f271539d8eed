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

void check_names(const Names& names, const std::vector<PlanColumn>& columns) {
   const PlanColumn& given = columns.at(names.given);
   const PlanColumn& surname = columns.at(names.surname);
   if(names.given == names.surname || given.form != surname.form || given.form.kind == Kind::Date ||
      given.form.kind == Kind::Year) {
      throw TableError("the given name and the surname must be two columns of one kind, such as name");
   }
   if(given.role != Role::Personal || surname.role != Role::Family) {
      throw TableError("the given name must be a personal column, and the surname a family's");
   }
}

}  // namespace

bool are_possible(const ColumnCounts& counts) {
   return std::ranges::max(counts) <= std::min(counts[0], max_counted_pairs);
}

std::string_view PlanColumn::part_name(size_t part) const {
   constexpr std::array<std::string_view, parts_of_a_value> of_date = {"year", "month", "day"};
   constexpr std::array<std::string_view, parts_of_a_value> of_text = {"start", "middle", "end"};
   constexpr std::array<std::string_view, parts_of_a_value> of_year = {"pair", "shifted-pair", "eight"};
   return (has_whole_dates() ? of_date : has_whole_years() ? of_year : of_text).at(part);
}

void check_columns(const Plan& plan) {
   const std::vector<PlanColumn>& columns = plan.columns;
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
   if(std::ranges::all_of(columns, &PlanColumn::is_shared_by_households)) {
      throw TableError("no column is personal, so nothing would tell the people of a household apart");
   }
   if(plan.version == PlanVersion::First && needs_second_version(plan)) {
      throw TableError("names, an identifier and the kind year need a plan of version 2");
   }
   if(plan.names) {
      check_names(*plan.names, columns);
   }
}

void check_plan(const Plan& plan) {
   check_columns(plan);
   if(!(plan.rarity >= 1 && plan.rarity <= max_rarity)) {
      throw TableError("the rarity must be from 1 to 1000000000");
   }
   if(plan.keys.empty() || plan.keys.size() > max_plan_keys) {
      throw TableError("a plan has 1 to 64 keys, not " + std::to_string(plan.keys.size()));
   }
   if(std::ranges::count(plan.keys, PlanKey()) > 0) {
      throw TableError("a key has no part");
   }
   if(plan.counts.size() != (plan.version == PlanVersion::First ? 0 : plan.columns.size()) ||
      !std::ranges::all_of(plan.counts, are_possible)) {
      throw TableError("the counts cannot be those of its columns");
   }
}

bool needs_second_version(const Plan& plan) {
   return plan.names || std::ranges::any_of(plan.columns, [](const PlanColumn& column) {
             return column.role == Role::Identifier || column.form.kind == Kind::Year;
          });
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
