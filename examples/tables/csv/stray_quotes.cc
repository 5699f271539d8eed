#include "examples/tables/csv/stray_quotes.h"

#include <algorithm>
#include <span>

namespace pkeet::tables {

namespace {

bool has_lines(const Cell& cell) {
   return cell.is_quoted && cell.text.find_first_of("\r\n") != std::string::npos;
}

/// Whether a delimiter with a space after it is punctuation, as in "Springfield, IL".
bool may_be_prose(const Row& row, Dialect dialect) {
   return (dialect.delimiter == ',' || dialect.delimiter == ';') && !dialect.is_padded &&
          std::ranges::none_of(std::span(row.cells).subspan(1), &Cell::is_indented);
}

/// One line of the file, as it would be without the quotes around a cell of several lines.
struct Line {
      size_t cells = 0;
      bool has_quoted_delimiter = false;
};

std::vector<Line> lines_of(const Row& row, Dialect dialect) {
   const bool has_prose = may_be_prose(row, dialect);
   std::vector<Line> lines(1);
   for(const Cell& cell : row.cells) {
      ++lines.back().cells;
      const std::string_view text = has_lines(cell) ? std::string_view(cell.text) : "";
      for(size_t i = 0; i < text.size(); ++i) {
         if(text[i] == '\r' || text[i] == '\n') {
            lines.push_back({1, false});
         } else if(text[i] == dialect.delimiter) {
            ++lines.back().cells;
            lines.back().has_quoted_delimiter |= !has_prose || !text.substr(i + 1).starts_with(' ');
         }
      }
   }
   return lines;
}

}  // namespace

bool holds_rows(const Row& row, Dialect dialect, size_t width) {
   if(width == 1) {
      return std::ranges::any_of(row.cells, has_lines);
   }
   const std::vector<Line> lines = lines_of(row, dialect);

   // The first line has the cells before the quote in any case, so only the exact width tells.
   const Line& first = lines.front();
   if(first.has_quoted_delimiter && first.cells >= width && first.cells <= std::max(width, row.cells.size())) {
      return true;
   }
   return std::ranges::any_of(std::span(lines).subspan(1), [&](const Line& line) {
      const bool is_nearly_full = 4 * line.cells >= 3 * width;
      return line.has_quoted_delimiter && is_nearly_full;
   });
}

bool holds_marked_rows(const Row& row, Dialect dialect, std::string_view mark) {
   const std::string marked_cell = std::string(1, dialect.delimiter).append(dialect.is_padded ? " " : "").append(mark);
   return std::ranges::any_of(
      row.cells, [&](const Cell& cell) { return has_lines(cell) && cell.text.find(marked_cell) != std::string::npos; });
}

}  // namespace pkeet::tables
