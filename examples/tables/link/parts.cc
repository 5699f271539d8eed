#include "examples/tables/link/parts.h"

#include <functional>

namespace pkeet::tables {

namespace {

using Parts = std::array<std::string_view, parts_of_a_value>;

bool continues_character(char byte) {
   return (static_cast<uint8_t>(byte) & 0xC0) == 0x80;
}

Parts parts_of_date(std::string_view date) {
   return {date.substr(0, 4), date.substr(5, 2), date.substr(8, 2)};
}

/// The first two characters, the middle and the last two. With nothing between them, the middle is the whole.
Parts parts_of_text(std::string_view text) {
   size_t start = 0;
   size_t end = text.size();
   for(int character = 0; character < 2; ++character) {
      while(start < text.size() && ++start < text.size() && continues_character(text[start])) {
      }
      while(end > 0 && continues_character(text[--end])) {
      }
   }
   return {text.substr(0, start), start < end ? text.substr(start, end - start) : text, text.substr(end)};
}

}  // namespace

void RowParts::assign(const Plan& plan, std::span<const Value> values) {
   present = 0;
   for(size_t column = 0; column < plan.columns.size(); ++column) {
      if(!values[column].is_usable()) {
         continue;
      }
      present |= static_cast<ColumnSet>(1U << column);
      const std::string& text = values[column].text;
      size_t place = column * parts_of_a_value;
      for(const std::string_view part :
          plan.columns[column].has_whole_dates() ? parts_of_date(text) : parts_of_text(text)) {
         texts[place] = part;
         hashes[place++] = static_cast<uint32_t>(std::hash<std::string_view>()(part));
      }
   }
}

ColumnSet columns_of(const PlanKey& key) {
   ColumnSet columns = 0;
   for(size_t column = 0; column < key.size(); ++column) {
      columns |= static_cast<ColumnSet>(key[column] != 0 ? 1U << column : 0U);
   }
   return columns;
}

}  // namespace pkeet::tables
