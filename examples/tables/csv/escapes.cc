#include "examples/tables/csv/escapes.h"

#include "examples/tables/csv/characters.h"

#include "absl/strings/ascii.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

/// Calls `visit` with the place of each character that follows an odd number of backslashes, until it returns true.
template <typename Visit>
bool any_escaped(std::string_view text, Visit visit) {
   for(size_t at = text.find('\\'); at != none; at = text.find('\\', at + 2)) {
      if(at + 1 < text.size() && visit(at + 1)) {
         return true;
      }
   }
   return false;
}

/// A program that escapes would have doubled the backslashes of a Windows path.
bool is_path(std::string_view cell) {
   cell = trimmed(cell);
   const bool has_drive = cell.find(":\\") == 1 && absl::ascii_isalpha(static_cast<unsigned char>(cell.front()));
   return any_escaped(cell, [&](size_t at) {
      const bool is_escape = std::string_view("0bfnrtvNZ").find(cell[at]) != none;
      return absl::ascii_isalnum(static_cast<unsigned char>(cell[at])) && (!is_escape || (has_drive && at == 3));
   });
}

}  // namespace

bool may_have_escapes(std::string_view text, Dialect dialect) {
   const std::string ends_of_cells = std::string{dialect.delimiter, '\r', '\n'} + (dialect.has_quotes ? "\"" : "");
   return any_escaped(text, [&](size_t at) {
      if(ends_of_cells.find(text[at]) == none) {
         return false;
      }
      const size_t start = text.find_last_of(ends_of_cells, at - 1) + 1;
      return !is_path(text.substr(start, at - start));
   });
}

}  // namespace pkeet::tables
