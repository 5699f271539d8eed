#include "examples/tables/csv/csv_reader.h"

#include "examples/tables/csv/characters.h"

#include <algorithm>
#include <array>

namespace pkeet::tables {

namespace {

constexpr const char* unclosed_quote = "unclosed quote";
constexpr const char* or_no_quotes = "; if quotes are ordinary characters in this file, give --no-quotes";

std::string in_mebibytes(size_t bytes) {
   return std::to_string(bytes >> 20) + " MiB";
}

/// Two searches for one character each are vectorised; find_first_of is not. The window keeps a file without line feeds
/// from being searched to the end of the buffer for every line.
size_t find_line_end(std::string_view text, size_t from) {
   constexpr size_t window_size = 4096;
   for(; from < text.size(); from += window_size) {
      const std::string_view window = text.substr(from, window_size);
      const size_t feed = window.find('\n');
      if(const size_t end = std::min(feed, window.substr(0, feed).find('\r')); end != none) {
         return from + end;
      }
   }
   return none;
}

/// Removes the text before the next delimiter, and returns it.
std::string_view take_until(char delimiter, std::string_view& rest) {
   const std::string_view taken = rest.substr(0, rest.find(delimiter));
   rest.remove_prefix(taken.size());
   return taken;
}

/// What a backslash makes of the character after it, in MySQL and in PostgreSQL's text format.
char unescaped(char character) {
   constexpr std::string_view letters = "0bfnrtvZ";
   constexpr std::string_view meanings = {"\0\b\f\n\r\t\v\x1A", letters.size()};
   const size_t place = letters.find(character);
   return place != none ? meanings[place] : character;
}

bool starts_with_null(std::string_view text, Dialect dialect) {
   return dialect.has_escapes && text.substr(0, text.find(dialect.delimiter)) == "\\N";
}

}  // namespace

std::string_view trimmed(std::string_view text) {
   const auto is_blank = [](char character) { return character == ' ' || character == '\t'; };
   while(!text.empty() && is_blank(text.front())) {
      text.remove_prefix(1);
   }
   while(!text.empty() && is_blank(text.back())) {
      text.remove_suffix(1);
   }
   return text;
}

bool CsvReader::read(Dialect dialect, Row& row, size_t max_cells) {
   std::optional<Line> rest = next_line();
   if(!rest) {
      return false;
   }
   row.line = m_position.lines;
   row.has_quoted_line_end = false;
   row.fault.clear();
   m_row_size = rest->text.size();

   // The cells keep their storage from one row to the next.
   for(size_t count = 1; count <= max_cells; ++count) {
      row.cells.resize(std::max(row.cells.size(), count));
      Cell& cell = row.cells[count - 1];

      cell.text.clear();
      const size_t first = rest->text.find_first_not_of(' ');
      cell.is_indented = rest->text.starts_with(' ');
      cell.is_quoted = dialect.has_quotes && first != none && rest->text[first] == '"';
      if(cell.is_quoted) {
         const size_t opening_line = m_position.lines;
         rest->text.remove_prefix(first + 1);
         read_quoted(dialect, *rest, row, cell.text);
         if(!trimmed(take_until(dialect.delimiter, rest->text)).empty()) {
            if(m_position.lines != opening_line) {
               throw SyntaxError(m_source.name(), opening_line,
                                 "unclosed quote: the next one, on line " + std::to_string(m_position.lines) +
                                    ", does not end a cell" + or_no_quotes);
            }
            row.fault = std::string("text follows a closing quote") + or_no_quotes;
         }
      } else if(starts_with_null(rest->text, dialect)) {
         take_until(dialect.delimiter, rest->text);
      } else {
         read_until(dialect.delimiter, dialect, *rest, cell.text);
      }

      if(cell.text.size() > m_limits.cell) {
         throw SyntaxError(m_source.name(), row.line, "a cell is past the limit of " + in_mebibytes(m_limits.cell));
      }
      if(rest->text.empty()) {
         row.cells.resize(count);
         row.last_line = m_position.lines;
         return true;
      }
      rest->text.remove_prefix(dialect.is_padded && rest->text.substr(1).starts_with(' ') ? 2 : 1);
   }
   throw SyntaxError(m_source.name(), row.line, "a row is past the limit of " + count_of(max_cells, "cell"));
}

void CsvReader::continue_cell(Line& rest, std::string& text, size_t opening_line, const std::string& what) {
   const char* const remedy = what == unclosed_quote ? or_no_quotes : "";
   text += rest.ending;
   const std::optional<Line> next = next_line();
   if(!next) {
      throw SyntaxError(m_source.name(), opening_line, what + remedy);
   }
   rest = *next;
   m_row_size += rest.text.size() + 1;
   if(text.size() > m_limits.cell || m_row_size > m_limits.row) {
      throw SyntaxError(m_source.name(), opening_line,
                        what + ", or text past the limit of " + in_mebibytes(m_limits.cell) + " a cell and " +
                           in_mebibytes(m_limits.row) + " a row" + remedy);
   }
}

void CsvReader::read_until(char stop, Dialect dialect, Line& rest, std::string& text) {
   if(!dialect.has_escapes) {
      text += take_until(stop, rest.text);
      return;
   }
   const size_t opening_line = m_position.lines;
   const std::array stops = {stop, '\\'};
   for(;;) {
      const std::string_view plain = rest.text.substr(0, rest.text.find_first_of(stops.data(), 0, stops.size()));
      text += plain;
      rest.text.remove_prefix(plain.size());
      // MySQL leaves a carriage return as it is, and escapes only the line feed after it.
      if(rest.text.empty() && rest.ending == "\r") {
         rest.ending = "\r";  // The look ahead may move the buffer.
         if(!peek_line()) {
            return;
         }
      } else if(!rest.text.starts_with('\\')) {
         return;
      }
      if(rest.text.size() <= 1) {
         continue_cell(rest, text, opening_line, "a backslash leaves the last cell unfinished");
      } else {
         text += unescaped(rest.text[1]);
         rest.text.remove_prefix(2);
      }
   }
}

void CsvReader::read_quoted(Dialect dialect, Line& rest, Row& row, std::string& text) {
   const size_t opening_line = m_position.lines;
   for(;;) {
      read_until('"', dialect, rest, text);
      if(rest.text.starts_with("\"\"")) {
         text += '"';
         rest.text.remove_prefix(2);
      } else if(!rest.text.empty()) {
         rest.text.remove_prefix(1);
         return;
      } else {
         row.has_quoted_line_end = true;
         continue_cell(rest, text, opening_line, unclosed_quote);
      }
   }
}

std::optional<CsvReader::Line> CsvReader::next_line() {
   size_t length = 0;
   for(bool may_have_more = true;;) {
      const std::string_view unread = std::string_view(m_buffer).substr(m_position.offset - m_buffer_start);
      length = std::min(unread.size(), find_line_end(unread, length));
      if(length > m_limits.row) {
         throw TableError(m_source.name(), m_position.lines + 1,
                          "the line is past the limit of " + in_mebibytes(m_limits.cell) + " a cell and " +
                             in_mebibytes(m_limits.row) + " a row");
      }

      // A carriage return at the end of the buffer may be the first half of a line end.
      const std::string_view after = unread.substr(length);
      if(!may_have_more || (!after.empty() && after != "\r")) {
         if(unread.empty()) {
            return std::nullopt;
         }
         const Line line = {unread.substr(0, length), after.substr(0, after.starts_with("\r\n") ? 2 : 1)};
         m_position.offset += length + line.ending.size();
         ++m_position.lines;
         return line;
      }

      m_buffer.erase(0, m_kept_from - m_buffer_start);
      m_buffer_start = m_kept_from;
      may_have_more = m_source.append_to(m_buffer);
   }
}

}  // namespace pkeet::tables
