#include "examples/tables/csv/table_reader.h"

#include "examples/tables/csv/escapes.h"
#include "examples/tables/csv/stray_quotes.h"

#include <algorithm>
#include <exception>

namespace pkeet::tables {

namespace {

constexpr size_t max_lines_above_header = 100;
constexpr const char* seems_escaped =
   "a backslash seems to escape a delimiter, a quote or a line end, as in MySQL's exports; if so, give --backslashes, "
   "and if it is an ordinary character, give --no-backslashes";
constexpr std::string_view known_delimiters = ",;\t|";

/// The number of cells up to the last that has text.
size_t filled_width(const Row& row) {
   size_t width = row.cells.size();
   while(width > 0 && trimmed(row.cells[width - 1].text).empty()) {
      --width;
   }
   return width;
}

/// Whether the header is written like "id, name, born". A quoted name says nothing either way.
bool is_padded(const Row& header) {
   bool has_padding = false;
   for(size_t column = 1; column < filled_width(header); ++column) {
      const Cell& cell = header.cells[column];
      if(!cell.is_quoted && !cell.text.starts_with(' ')) {
         return false;
      }
      has_padding = has_padding || !cell.is_quoted;
   }
   return has_padding;
}

void number_columns(Row& row) {
   for(size_t column = 0; column < row.cells.size(); ++column) {
      row.cells[column] = {std::to_string(column + 1), false};
   }
   row.fault.clear();
}

}  // namespace

struct TableReader::Candidate {
      CsvReader::Position start;
      Dialect dialect;
      size_t shortfall;
      size_t width;

      bool beats(const Candidate& other) const {
         return shortfall != other.shortfall ? shortfall < other.shortfall : width > other.width;
      }

      bool rivals(const Candidate& other) const {
         return shortfall == 0 && other.shortfall == 0 && width > 1 && other.width > 1;
      }
};

TableReader::TableReader(Input input, const ReadOptions& options, TableShape shape, Reporter& reporter) :
      m_options(options),
      m_shape(std::move(shape)),
      m_csv(TextSource(std::move(input), options.encoding), m_shape.limits),
      m_guess(name(), reporter) {
   const Candidate found = find_header();
   m_dialect = found.dialect;
   if(found.shortfall == 0 && !options.header_line && m_shape.row_mark.empty()) {
      warn_of_rows_above(found, reporter);
   }
   m_csv.go_back_to(found.start);
   Row header;
   m_csv.read(m_dialect, header);
   // This line sets the width by which the others are judged.
   if(may_be_escaped(found.start)) {
      throw TableError(name(), header.line, seems_escaped);
   }
   if(options.no_header) {
      number_columns(header);
      m_csv.go_back_to(found.start);
   } else if(found.shortfall == 0) {
      check_quotes(header, filled_width(header));
   }
   decode(header);
   set_header(std::move(header));
}

void TableReader::set_header(Row header) {
   m_header = std::move(header);
   if(!m_header.fault.empty()) {
      throw TableError(name(), m_header.line, m_header.fault);
   }
   m_named_width = filled_width(m_header);
}

// A first line like "sep=|" tells a spreadsheet the delimiter. It is passed over.
std::string TableReader::delimiters_to_try() {
   const CsvReader::Position start = m_csv.position();
   const std::string_view line = m_csv.read_line().value_or("");
   const bool names_one =
      line.size() == 5 && line.starts_with("sep=") && known_delimiters.find(line.back()) != std::string_view::npos;
   const std::string named(names_one ? line.substr(4) : known_delimiters);
   if(!names_one) {
      m_csv.go_back_to(start);
   }
   return m_options.delimiter ? std::string(1, *m_options.delimiter) : named;
}

std::optional<TableReader::Candidate> TableReader::try_header(CsvReader::Position start, char delimiter) {
   Dialect dialect = {delimiter, false, !m_options.no_quotes, m_options.backslashes.value_or(false)};
   Row row;
   m_csv.go_back_to(start);
   if(!m_csv.read(dialect, row) || filled_width(row) == 0) {
      return std::nullopt;
   }
   dialect.is_padded = is_padded(row);
   for(Cell& cell : row.cells) {
      cell.text = is_utf8(cell.text) ? cell.text : from_windows_1252(cell.text);
   }
   if(m_options.no_header) {
      number_columns(row);
   }
   return Candidate{start, dialect, m_shape.shortfall(row) + (row.fault.empty() ? 0 : 1), row.cells.size()};
}

TableReader::Candidate TableReader::find_header() {
   const size_t first_line = m_options.header_line.value_or(1);
   const size_t last_line = m_options.header_line.value_or(max_lines_above_header + 1);
   const std::string delimiters = delimiters_to_try();

   std::optional<Candidate> best;
   std::exception_ptr syntax_error;  // It may be in a title, where it does not matter.
   for(size_t line = m_csv.position().lines + 1; line <= last_line && m_csv.position().offset <= m_shape.limits.row;
       ++line) {
      const CsvReader::Position start = m_csv.position();
      for(const char delimiter : line >= first_line ? delimiters : "") {
         std::optional<Candidate> candidate;
         try {
            candidate = try_header(start, delimiter);
         } catch(const CsvReader::SyntaxError&) {
            syntax_error = (best || syntax_error) ? syntax_error : std::current_exception();
         }
         if(candidate && best && candidate->rivals(*best)) {
            throw TableError(name(), line, "more than one delimiter fits the header; choose with --delimiter");
         }
         if(candidate && (!best || candidate->beats(*best))) {
            best = candidate;
         }
      }
      if(best && best->shortfall == 0) {
         return *best;
      }
      // Without a header, nothing tells a title from a row, and a row must not be passed over.
      m_csv.go_back_to(start);
      if((m_options.no_header && (best || syntax_error)) || !m_csv.read_line()) {
         break;
      }
   }

   if(syntax_error) {
      std::rethrow_exception(syntax_error);
   }
   if(!best) {
      throw TableError(
         name(), first_line,
         m_csv.read_line() ? "no header found; give its line with --header-line" : "no header: there is no text");
   }
   return *best;
}

// Sorting a file moves its header. A title, even one that a spreadsheet has padded, fills only one cell.
void TableReader::warn_of_rows_above(const Candidate& header, Reporter& reporter) {
   std::vector<size_t> lines;
   m_csv.go_back_to({});
   while(m_csv.position().lines < header.start.lines) {
      const std::string_view line = m_csv.read_line().value_or("");
      const auto cells = static_cast<size_t>(std::ranges::count(line, m_dialect.delimiter)) + 1;
      const size_t last_text = line.find_last_not_of(std::string(" \t\"") + m_dialect.delimiter);
      const bool is_title = cells > 1 && last_text < line.find(m_dialect.delimiter);
      if(cells >= header.width && last_text != std::string_view::npos && !is_title && !line.starts_with("sep=")) {
         lines.push_back(m_csv.position().lines);
      }
   }
   if(!lines.empty()) {
      reporter.warn(at_lines(name(), lines.front(), lines.back(),
                             "what stands above the header is left out, but looks like rows; move the header to the "
                             "top, or give --header-line if they are titles"));
   }
}

bool TableReader::read(Row& row) {
   do {
      if(!read_checking_escapes(row)) {
         return false;
      }
      m_rows_passed += row.cells.size() > 1 || row.cells.front().is_quoted || filled_width(row) > 0 ? 1U : 0U;
   } while(row.fault.empty() && filled_width(row) == 0);
   check_quotes(row, m_named_width);
   decode(row);
   return true;
}

bool TableReader::read_checking_escapes(Row& row) {
   m_csv.forget_what_was_read();
   const CsvReader::Position start = m_csv.position();
   bool is_read = false;
   try {
      is_read = m_csv.read(m_dialect, row);
   } catch(const CsvReader::SyntaxError&) {
      check_escapes(start);
      throw;
   }
   check_escapes(start);
   return is_read;
}

bool TableReader::may_be_escaped(CsvReader::Position start) {
   if(m_options.backslashes || !m_shape.row_mark.empty()) {
      return false;
   }
   if(m_csv.text_since(start).ends_with('\r') && m_csv.peek_line() == "\\") {
      return true;
   }
   if(!may_have_escapes(m_csv.text_since(start), m_dialect)) {
      return false;
   }
   // An escaped line end before a blank line would make no false row.
   const bool is_before_blank = m_csv.peek_line() == "";
   const std::string_view text = m_csv.text_since(start);
   return !is_before_blank || may_have_escapes(text.substr(0, text.find_last_not_of("\r\n") + 1), m_dialect);
}

// A backslash that only happens to end a cell would, as an escape, leave the row too narrow or too wide.
void TableReader::check_escapes(CsvReader::Position start) {
   if(!may_be_escaped(start)) {
      return;
   }
   const CsvReader::Position end = m_csv.position();
   const size_t header_width = m_header.cells.size();
   Dialect escaped = m_dialect;
   escaped.has_escapes = true;
   Row row;
   m_csv.go_back_to(start);
   try {
      m_csv.read(escaped, row, header_width + 1);
   } catch(const CsvReader::SyntaxError& error) {
      row.fault = error.what();
   }
   if(row.fault.empty() && row.cells.size() >= m_named_width && filled_width(row) <= header_width) {
      throw TableError(name(), row.line, seems_escaped);
   }
   m_csv.go_back_to(end);
}

void TableReader::check_quotes(const Row& row, size_t width) const {
   if(!row.has_quoted_line_end || m_options.allow_multiline) {
      return;
   }
   if(m_shape.row_mark.empty() ? holds_rows(row, m_dialect, width)
                               : holds_marked_rows(row, m_dialect, m_shape.row_mark)) {
      throw TableError(
         at_lines(name(), row.line, row.last_line,
                  "a quoted cell holds lines that look like rows; if the quotes are stray, remove them or "
                  "give --no-quotes, and if it is one cell, give --allow-multiline"));
   }
}

void TableReader::decode(Row& row) {
   for(Cell& cell : row.cells) {
      if(!m_csv.source().knows_encoding()) {
         m_guess.decode(row.line, cell.text);
      } else if(!is_utf8(cell.text)) {
         row.fault = "some bytes are not text in the file's encoding; see --encoding";
      }
   }
}

void TableReader::check_width(Row& row) {
   const size_t width = row.cells.size();
   const size_t header_width = m_header.cells.size();
   m_first_row_width = m_first_row_width.value_or(width);

   // Some programs end every row with a delimiter. A spare cell in only some rows means that their cells have shifted.
   const bool has_usual_spare = width == m_first_row_width && filled_width(row) <= header_width;
   if(row.fault.empty() && (width < m_named_width || (width > header_width && !has_usual_spare))) {
      row.fault = count_of(width, "cell") + " where the header has " + std::to_string(header_width);
   }
}

std::string_view id_in(const Cell& cell) {
   return cell.is_quoted ? std::string_view(cell.text) : trimmed(cell.text);
}

}  // namespace pkeet::tables
