#include "examples/tables/checks/fields.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

std::vector<std::string> markers_at(size_t position, const PlainTable& table, const Selection& selection) {
   std::vector<std::string> markers;
   for(const MissingMarkers& missing : selection.missing) {
      if(!missing.column || table.position_of(*missing.column) == position) {
         markers.insert(markers.end(), missing.markers.begin(), missing.markers.end());
      }
   }
   return markers;
}

}  // namespace

Fields::Fields(const PlainTable& table, const Selection& selection) : keys(selection.keys) {
   for(MatchKey& key : keys) {
      std::vector<size_t>& places = of_key.emplace_back();
      for(MatchKeyPart& part : key) {
         const size_t position = table.position_of(part.column);
         part.column = table.column_name(position);
         const auto known = std::ranges::find_if(
            all, [&](const Field& field) { return field.position == position && field.part.form == part.form; });
         places.push_back(static_cast<size_t>(known - all.begin()));
         if(known == all.end()) {
            all.push_back({position, part, {part.form, selection.conventions, markers_at(position, table, selection)}});
         }
      }
   }
   for(const MissingMarkers& missing : selection.missing) {
      if(missing.column && std::ranges::count(all, table.position_of(*missing.column), &Field::position) == 0) {
         throw TableError("--missing-in: the column '" + *missing.column + "' is in no match key");
      }
   }
}

}  // namespace pkeet::tables
