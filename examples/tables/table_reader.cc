#include "examples/tables/table_reader.h"

#include <algorithm>
#include <exception>

namespace pkeet::tables {

namespace {

constexpr size_t max_lines_above_header = 100;

/// The number of cells up to the last that has text.
size_t filled_width(const Record& record) {
   size_t width = record.cells.size();
   while(width > 0 && trimmed(record.cells[width - 1].text).empty()) {
      --width;
   }
   return width;
}

/// Whether the header is written like "id, name, born". A quoted name says nothing either way.
bool is_padded(const Record& header) {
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

}  // namespace

struct TableReader::Candidate {
      CsvReader::Position start;
      Dialect dialect;
      size_t shortfall;
      size_t width;

      bool beats(const Candidate& other) const {
         return shortfall != other.shortfall ? shortfall < other.shortfall : width > other.width;
      }
};

TableReader::TableReader(Input input,
                         const ReadOptions& options,
                         Limits limits,
                         const Shortfall& shortfall,
                         Reporter& reporter) :
      m_csv(TextSource(std::move(input), options.encoding), limits), m_guess(name(), reporter) {
   const Candidate header = find_header(options, limits.row, shortfall);
   m_dialect = header.dialect;
   m_csv.go_back_to(header.start);
   m_csv.forget_start();
   m_csv.read(m_dialect, m_header);
   decode(m_header);
   if(!m_header.fault.empty()) {
      throw TableError(name(), m_header.line, m_header.fault);
   }
   m_named_width = filled_width(m_header);
}

TableReader::Candidate TableReader::find_header(const ReadOptions& options,
                                                size_t search_size,
                                                const Shortfall& shortfall) {
   const size_t first_line = options.header_line.value_or(1);
   const size_t last_line = options.header_line.value_or(max_lines_above_header + 1);
   const std::string delimiters = options.delimiter ? std::string(1, *options.delimiter) : ",;\t";

   std::optional<Candidate> best;
   std::exception_ptr syntax_error;  // It may be in a title, where it does not matter.
   Record record;
   for(size_t line = 1; line <= last_line && m_csv.position().offset <= search_size; ++line) {
      const CsvReader::Position start = m_csv.position();
      for(const char delimiter : line >= first_line ? delimiters : "") {
         bool is_read = false;
         try {
            is_read = m_csv.read({delimiter}, record);
         } catch(const CsvReader::SyntaxError&) {
            syntax_error = (best || syntax_error) ? syntax_error : std::current_exception();
         }
         m_csv.go_back_to(start);
         if(!is_read || filled_width(record) == 0) {
            continue;
         }

         for(Cell& cell : record.cells) {
            cell.text = is_utf8(cell.text) ? cell.text : from_windows_1252(cell.text);
         }
         const size_t lacking = shortfall(record) + (record.fault.empty() ? 0 : 1);
         const Candidate candidate = {start, {delimiter, is_padded(record)}, lacking, record.cells.size()};
         if(best && best->shortfall == 0 && lacking == 0 && best->width > 1 && candidate.width > 1) {
            throw TableError(name(), line, "more than one delimiter fits the header; choose with --delimiter");
         }
         if(!best || candidate.beats(*best)) {
            best = candidate;
         }
      }
      if(best && best->shortfall == 0) {
         return *best;
      }
      if(!m_csv.skip_line()) {
         break;
      }
   }

   if(syntax_error) {
      std::rethrow_exception(syntax_error);
   }
   if(!best) {
      throw TableError(
         name(), first_line,
         m_csv.skip_line() ? "no header found; give its line with --header-line" : "no header: there is no text");
   }
   return *best;
}

bool TableReader::read(Record& row) {
   do {
      if(!m_csv.read(m_dialect, row)) {
         return false;
      }
   } while(row.fault.empty() && filled_width(row) == 0);
   decode(row);
   check_width(row);
   return true;
}

void TableReader::decode(Record& record) {
   for(Cell& cell : record.cells) {
      if(!m_csv.source().knows_encoding()) {
         m_guess.decode(record.line, cell.text);
      } else if(!is_utf8(cell.text)) {
         record.fault = "some bytes are not text in the file's encoding; see --encoding";
      }
   }
}

void TableReader::check_width(Record& row) {
   const size_t width = row.cells.size();
   const size_t header_width = m_header.cells.size();
   m_first_row_width = m_first_row_width.value_or(width);

   // Some programs end every row with a delimiter. A spare cell in only some rows means that their cells have shifted.
   const bool has_usual_spare = width == m_first_row_width && filled_width(row) <= header_width;
   if(row.fault.empty() && (width < m_named_width || (width > header_width && !has_usual_spare))) {
      row.fault = count_of(width, "cell") + " where the header has " + std::to_string(header_width);
   }
}

std::string id_in(const Cell& cell) {
   return std::string(cell.is_quoted ? std::string_view(cell.text) : trimmed(cell.text));
}

}  // namespace pkeet::tables
