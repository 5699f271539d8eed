#include "examples/tables/key.h"

#include "examples/tables/csv_reader.h"
#include "examples/tables/normalizer.h"

#include <algorithm>
#include <array>

namespace pkeet::tables {

namespace {

constexpr std::array<std::string_view, 4> kind_names = {"text", "digits", "exact", "date"};

KeyPart parse_part(const std::string& part) {
   const size_t colon = part.rfind(':');
   const std::string column(trimmed(std::string_view(part).substr(0, colon)));
   if(column.empty()) {
      throw TableError("--on: a column name is empty");
   }
   if(colon == std::string::npos) {
      return {column, Kind::Text};
   }
   const std::string name(trimmed(std::string_view(part).substr(colon + 1)));
   const std::optional<Kind> kind = kind_named(name);
   if(!kind) {
      throw TableError("--on: unknown kind '" + name + "'; the kinds are text, digits, exact and date");
   }
   return {column, *kind};
}

}  // namespace

std::string name_of(Kind kind) {
   return std::string(kind_names.at(static_cast<size_t>(kind)));
}

std::optional<Kind> kind_named(std::string_view name) {
   const auto found = std::ranges::find(kind_names, fold_text(name));
   return found == kind_names.end() ? std::nullopt : std::optional(static_cast<Kind>(found - kind_names.begin()));
}

std::vector<std::string> split_list(std::string_view list) {
   std::vector<std::string> items(1);
   for(const char character : list) {
      if(character != ',') {
         items.back() += character;
      } else if(items.back().ends_with('\\')) {
         items.back().back() = ',';
      } else {
         items.emplace_back();
      }
   }
   return items;
}

Key parse_key(std::string_view list) {
   Key key;
   for(const std::string& part : split_list(list)) {
      key.push_back(parse_part(part));
   }
   return key;
}

std::string kinds_of(const Key& key) {
   std::string kinds;
   for(const KeyPart& part : key) {
      kinds.append(kinds.empty() ? "" : ",").append(name_of(part.kind));
   }
   return kinds;
}

}  // namespace pkeet::tables
