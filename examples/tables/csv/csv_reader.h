// CSV syntax. libcsv looks at every byte, which for a ciphertext costs several times more than opening it.
#pragma once

#include "examples/tables/csv/encoding.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// In bytes of UTF-8, and whole MiB.
struct Limits {
      size_t cell;
      size_t row;
};

constexpr size_t max_columns = 16384;

struct Dialect {
      char delimiter = ',';

      /// Whether a space after the delimiter belongs to the delimiter.
      bool is_padded = false;

      /// If not, a quote is a character like any other.
      bool has_quotes = true;

      /// Whether a backslash escapes the next character, as in MySQL's exports.
      bool has_escapes = false;
};

struct Cell {
      std::string text;
      bool is_quoted = false;

      /// Whether the file has a space before it, or before its quote.
      bool is_indented = false;
};

struct Row {
      /// Where it starts, counting from 1.
      size_t line = 0;
      size_t last_line = 0;

      /// Whether quotes carry a cell over a line end that is not escaped.
      bool has_quoted_line_end = false;

      std::vector<Cell> cells;

      /// Why the cells cannot be trusted, or empty.
      std::string fault;
};

/// About how much memory its cells take.
inline size_t size_of(const Row& row) {
   size_t size = 0;
   for(const Cell& cell : row.cells) {
      size += sizeof(cell) + cell.text.size();
   }
   return size;
}

/// Without spaces and tabs at either end.
std::string_view trimmed(std::string_view text);

/// Splits text into rows. It keeps what it has read, so that it can go back, until it is told to forget.
class CsvReader final {
   public:
      struct Position {
            size_t offset = 0;
            size_t lines = 0;
      };

      /// The end of a row cannot be found, so neither can the later ones.
      class SyntaxError final : public TableError {
         public:
            SyntaxError(const std::string& file, size_t line, const std::string& cause) :
                  TableError(file, line, cause), m_line(line) {}

            size_t line() const { return m_line; }

         private:
            size_t m_line;
      };

      CsvReader(TextSource source, Limits limits) : m_source(std::move(source)), m_limits(limits) {}

      /// False at the end. Throws TableError.
      bool read(Dialect dialect, Row& row, size_t max_cells = max_columns);

      /// The next line as it is, valid until the next call. Nothing at the end.
      std::optional<std::string_view> read_line() {
         const std::optional<Line> line = next_line();
         return line ? std::optional(line->text) : std::nullopt;
      }

      /// The same, but the line stays unread.
      std::optional<std::string_view> peek_line() {
         const Position before = m_position;
         const std::optional<std::string_view> line = read_line();
         m_position = before;
         return line;
      }

      Position position() const { return m_position; }

      void go_back_to(Position position) { m_position = position; }

      void forget_what_was_read() { m_kept_from = m_position.offset; }

      /// Valid until the next read.
      std::string_view text_since(Position start) const {
         return std::string_view(m_buffer).substr(start.offset - m_buffer_start, m_position.offset - start.offset);
      }

      const TextSource& source() const { return m_source; }

   private:
      struct Line {
            std::string_view text;
            std::string_view ending;
      };

      /// Valid until the next call.
      std::optional<Line> next_line();

      /// Adds the rest of a cell's line to its text, and goes on to the next line.
      void continue_cell(Line& rest, std::string& text, size_t opening_line, const std::string& what);

      /// Moves the text before the next `stop` to the cell, through any escapes.
      void read_until(char stop, Dialect dialect, Line& rest, std::string& text);

      /// Reads from after an opening quote to after the closing one, which may be on a later line.
      void read_quoted(Dialect dialect, Line& rest, Row& row, std::string& text);

      TextSource m_source;
      Limits m_limits;
      std::string m_buffer;
      size_t m_buffer_start = 0;  // Offsets count from the start of the text.
      size_t m_kept_from = 0;
      Position m_position;
      size_t m_row_size = 0;
};

}  // namespace pkeet::tables
