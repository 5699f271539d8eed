#pragma once

#include "examples/tables/csv_reader.h"

#include <functional>
#include <optional>
#include <string>

namespace pkeet::tables {

/// Each settles something that is otherwise read off the file.
struct ReadOptions {
      std::string encoding;
      std::optional<char> delimiter;
      std::optional<size_t> header_line;
};

/// Finds a table's header and dialect, then reads its rows as UTF-8.
class TableReader final {
   public:
      /// How many of the things that the caller needs in a header this record lacks.
      using Shortfall = std::function<size_t(const Record&)>;

      /// The header is the first record with no shortfall. Failing that it is the nearest miss, and the caller
      /// explains what it lacks. Throws TableError.
      TableReader(Input input,
                  const ReadOptions& options,
                  Limits limits,
                  const Shortfall& shortfall,
                  Reporter& reporter);

      const std::string& name() const { return m_csv.source().name(); }

      const Record& header() const { return m_header; }

      /// Skips blank rows. A row without a fault has a cell for every named column. False at the end.
      bool read(Record& row);

   private:
      struct Candidate;

      Candidate find_header(const ReadOptions& options, size_t search_size, const Shortfall& shortfall);
      void decode(Record& record);
      void check_width(Record& row);

      CsvReader m_csv;
      EncodingGuess m_guess;
      Dialect m_dialect;
      Record m_header;
      size_t m_named_width = 0;
      std::optional<size_t> m_first_row_width;
};

/// A row's id: as written if it is quoted, and otherwise without spaces around it.
std::string id_in(const Cell& cell);

}  // namespace pkeet::tables
