#pragma once

#include "examples/tables/csv/csv_reader.h"

#include <functional>
#include <optional>
#include <string>

namespace pkeet::tables {

/// Each settles something that is otherwise read off the file.
struct ReadOptions {
      std::string encoding = {};
      std::optional<char> delimiter = std::nullopt;
      std::optional<size_t> header_line = std::nullopt;

      /// The first line is a row, and the columns are named by their numbers, from 1.
      bool no_header = false;

      bool no_quotes = false;

      /// Accepts a quoted cell whose lines look like rows.
      bool allow_multiline = false;

      /// Whether a backslash escapes the next character. Without it, a plain table that looks escaped is an error.
      std::optional<bool> backslashes = std::nullopt;
};

/// What the reader must know of the sort of table that it reads.
struct TableShape {
      Limits limits;

      /// How many of the things that the caller needs in a header this row lacks.
      std::function<size_t(const Row&)> shortfall;

      /// What some cell of every row starts with, if anything.
      std::string_view row_mark = {};
};

/// Finds a table's header and dialect, then reads its rows as UTF-8.
class TableReader final {
   public:
      /// The header is the first row with no shortfall. Failing that it is the nearest miss, and the caller
      /// explains what it lacks. Throws TableError.
      TableReader(Input input, const ReadOptions& options, TableShape shape, Reporter& reporter);

      const std::string& name() const { return m_csv.source().name(); }

      const Row& header() const { return m_header; }

      bool is_utf8_with_commas() const {
         return m_dialect.delimiter == ',' && !m_dialect.is_padded && !m_csv.source().converts();
      }

      /// For a table whose header turns out to be further down.
      void set_header(Row header);

      /// Skips blank rows. False at the end.
      bool read(Row& row);

      /// How many rows have been read or skipped. An empty line is no row, but one of empty cells is.
      size_t rows_passed() const { return m_rows_passed; }

      /// Afterwards, a row without a fault has a cell for every named column. Give it the rows in order.
      void check_width(Row& row);

   private:
      struct Candidate;

      Candidate find_header();
      std::optional<Candidate> try_header(CsvReader::Position start, char delimiter);
      std::string delimiters_to_try();
      void warn_of_rows_above(const Candidate& header, Reporter& reporter);
      bool read_checking_escapes(Row& row);
      bool may_be_escaped(CsvReader::Position start);
      void check_escapes(CsvReader::Position start);
      void check_quotes(const Row& row, size_t width) const;
      void decode(Row& row);

      ReadOptions m_options;
      TableShape m_shape;
      CsvReader m_csv;
      EncodingGuess m_guess;
      Dialect m_dialect;
      Row m_header;
      size_t m_named_width = 0;
      size_t m_rows_passed = 0;
      std::optional<size_t> m_first_row_width;
};

/// A row's id: as written if it is quoted, and otherwise without spaces around it.
std::string_view id_in(const Cell& cell);

}  // namespace pkeet::tables
