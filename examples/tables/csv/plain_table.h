#pragma once

#include "examples/tables/csv/table_reader.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace pkeet::tables {

constexpr Limits plain_limits = {.cell = size_t{1} << 20, .row = size_t{8} << 20};

/// A table as people have it, of which some columns are wanted.
class PlainTable final {
   public:
      /// What else the user can do about a wanted column that the table lacks, or nothing.
      using Advice = std::function<std::string(const std::string& column)>;

      /// Case and spacing do not matter in a name, and "born#2" is the second "born". Throws TableError.
      PlainTable(Input input,
                 const ReadOptions& options,
                 std::vector<std::string> wanted,
                 Reporter& reporter,
                 Advice advice = nullptr);

      const std::string& name() const { return m_reader.name(); }

      /// Where a wanted column is.
      size_t position_of(const std::string& wanted) const;

      /// The header's own spelling.
      std::string column_name(size_t position) const;

      /// As TableReader::read, but also checks the width, skips a repeated header and removes formula guards.
      bool read(Row& row);

      /// The place of the row last read, from 1. Blank rows count, as they do in a spreadsheet.
      size_t row_number() const { return m_reader.rows_passed(); }

   private:
      void check_spare_cells(const Row& row);
      std::string describe_columns(const std::string& wanted) const;
      bool repeats_header(const Row& row) const;

      std::vector<std::string> m_wanted;
      Reporter& m_reporter;
      Advice m_advice;
      bool m_has_header;
      TableReader m_reader;
      std::vector<std::string> m_folded_names;
      std::vector<size_t> m_positions;
      std::optional<size_t> m_first_spare_line;
};

}  // namespace pkeet::tables
