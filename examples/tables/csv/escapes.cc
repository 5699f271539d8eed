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
   if(text.find('\\') == none) {
      return false;
   }
   bool is_quoted = false;
   for(size_t at = 0, start = 0; at + 1 < text.size(); ++at) {
      const auto ends_cell = [&](char character) {
         return character == '\r' || character == '\n' || (character == '"' && dialect.has_quotes) ||
                (character == dialect.delimiter && !is_quoted);
      };
      if(text[at] == '\\') {
         if(ends_cell(text[at + 1]) && !is_path(text.substr(start, at + 1 - start))) {
            return true;
         }
         at += text[at + 1] == '\\' ? 1U : 0U;
      } else if(ends_cell(text[at])) {
         // A quote opens a cell only at its start. One that is doubled closes it, and opens it again.
         is_quoted = text[at] == '"' ? !is_quoted && trimmed(text.substr(start, at - start)).empty() : is_quoted;
         start = at + 1;
      }
   }
   return false;
}

}  // namespace pkeet::tables
