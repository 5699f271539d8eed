#include "examples/tables/link/parts.h"

#include <algorithm>
#include <charconv>
#include <functional>
#include <string>
#include <vector>

namespace pkeet::tables {

namespace {

using Parts = std::array<std::string_view, parts_of_a_value>;

bool continues_character(char byte) {
   return (static_cast<uint8_t>(byte) & 0xC0) == 0x80;
}

Parts parts_of_date(std::string_view date) {
   return {date.substr(0, 4), date.substr(5, 2), date.substr(8, 2)};
}

/// Adjacent years share one of the first two parts, and near ones mostly share the third.
Parts parts_of_year(std::string_view text) {
   static const std::vector<std::string> decimals = [] {
      std::vector<std::string> all;
      while(all.size() <= 10'000 / 2) {
         all.push_back(std::to_string(all.size()));
      }
      return all;
   }();
   size_t year = 0;
   std::from_chars(text.data(), text.data() + text.size(), year);
   return {decimals.at(year / 2), decimals.at((year + 1) / 2), decimals.at(year / 8)};
}

/// So many first characters, the middle and the last two. With nothing between them, the middle is the whole.
Parts parts_of_text(std::string_view text, size_t first_characters) {
   size_t start = 0;
   for(size_t character = 0; character < first_characters; ++character) {
      while(start < text.size() && ++start < text.size() && continues_character(text[start])) {
      }
   }
   size_t end = text.size();
   for(size_t character = 0; character < 2; ++character) {
      while(end > 0 && continues_character(text[--end])) {
      }
   }
   return {text.substr(0, start), start < end ? text.substr(start, end - start) : text, text.substr(end)};
}

Parts parts_of(std::string_view text, const PlanColumn& column, PlanVersion version) {
   if(column.has_whole_dates()) {
      return parts_of_date(text);
   }
   return column.has_whole_years() ? parts_of_year(text) : parts_of_text(text, version == PlanVersion::First ? 2 : 1);
}

uint32_t hash_of(std::string_view text) {
   return static_cast<uint32_t>(std::hash<std::string_view>()(text));
}

}  // namespace

void RowParts::assign(const Plan& plan, std::span<const Value> values) {
   present = 0;
   for(size_t column = 0; column < plan.columns.size(); ++column) {
      if(!values[column].is_usable()) {
         hashes[column] = {};
         continue;
      }
      present |= static_cast<ColumnSet>(1U << column);
      wholes[column] = values[column].text;
      texts[column] = parts_of(wholes[column], plan.columns[column], plan.version);
      std::ranges::transform(texts[column], hashes[column].parts.begin(), hash_of);
      hashes[column].whole = std::max(hash_of(wholes[column]), 1U);
   }
}

bool has_birthday(std::string_view date) {
   const std::string_view birthday = date.substr(5);
   return birthday.find('?') == std::string_view::npos && birthday != "01-01";
}

ColumnSet columns_of(const PlanKey& key) {
   ColumnSet columns = 0;
   for(size_t column = 0; column < key.size(); ++column) {
      columns |= static_cast<ColumnSet>(key[column] != 0 ? 1U << column : 0U);
   }
   return columns;
}

}  // namespace pkeet::tables
