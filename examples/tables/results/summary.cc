#include "examples/tables/results/summary.h"

#include <nlohmann/json.hpp>

#include <cmath>

namespace pkeet::tables {

namespace {

using Json = nlohmann::ordered_json;

double rounded(double number) {
   return std::round(number * 1e6) / 1e6;
}

Json json_of(const LinkedRows& counts) {
   return {{"rows", counts.rows}, {"linked_rows", counts.linked}};
}

Json json_of(const TableFigures& table) {
   return {{"name", table.name},
           {"distinct", table.is_distinct},
           {"same_id", table.ids_are_people},
           {"rows", table.rows.rows},
           {"linked_rows", table.rows.linked},
           {"people", table.people},
           {"people_in_other_tables", table.people_in_other_tables},
           {"people_in_common", table.people_in_common}};
}

Json json_of(const Band& band) {
   return {{"threshold", band.threshold},
           {"links", band.links_above},
           {"expected_false_links", rounded(band.false_links_above)},
           {"links_in_band", band.links},
           {"near_misses_in_band", band.near_misses}};
}

Json json_of(const ColumnFigures& column) {
   Json worth = Json::object();
   for(const auto [likeness, factor] : column.worths) {
      worth[likeness_names.at(static_cast<size_t>(likeness))] = factor;
   }
   return {{"name", column.name}, {"worth", worth}, {"missing", json_of(column.rows_without)}};
}

Json json_of(const SizeBand& band) {
   return {{"least_rows", band.least}, {"most_rows", band.most}, {"people", band.people}};
}

Json json_of(const LargePerson& person) {
   return {{"person", person.number}, {"rows", person.rows}, {"weakest", rounded(person.weakest)}};
}

template <typename Item>
Json list_of(const std::vector<Item>& items) {
   Json list = Json::array();
   for(const Item& item : items) {
      list.push_back(json_of(item));
   }
   return list;
}

}  // namespace

std::string summary_of(const Figures& figures) {
   Json changes;
   for(size_t kind = 0; figures.changes && kind < change_names.size(); ++kind) {
      changes[change_names[kind]] = (*figures.changes)[kind];
   }
   const std::optional<double> precision = figures.estimated_precision();
   const Json summary = {
      {"version", results_version},
      {"project", figures.project},
      {"min_probability", figures.min_probability},
      {"rows", figures.rows},
      {"people", figures.people},
      {"links", figures.links},
      {"doubtful_links", figures.doubtful_links},
      {"near_misses", figures.near_misses},
      {"expected_false_links", rounded(figures.false_links)},
      {"estimated_precision", precision ? Json(rounded(*precision)) : Json()},
      {"verdicts", figures.verdicts},
      {"faults", figures.faults},
      {"warnings", figures.warnings},
      {"changes", changes},
      {"tables", list_of(figures.tables)},
      {"thresholds", list_of(figures.bands)},
      {"columns", list_of(figures.columns)},
      {"complete", json_of(figures.complete_rows)},
      {"without_key", json_of(figures.rows_without_key)},
      {"sizes", list_of(figures.sizes)},
      {"largest", list_of(figures.largest)},
   };
   return summary.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace pkeet::tables
