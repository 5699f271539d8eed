#pragma once

#include "examples/tables/csv/csv_reader.h"
#include "examples/tables/csv/temporary_file.h"

namespace pkeet::tables {

/// Rows of an encrypted table that must wait for a later line. They lie in a temporary file that has no name, so
/// that a sorted table takes no more memory than another. Errors are TableError.
class RowSpool final {
   public:
      RowSpool();

      /// All rows are added before the first is taken.
      void add(const Row& row);

      /// False at the end.
      bool take(Row& row);

   private:
      void put(size_t number);
      void put(const std::string& text);
      size_t get_number();
      void get(std::string& text);

      TemporaryFile m_file;
      size_t m_added = 0;
      size_t m_taken = 0;
};

}  // namespace pkeet::tables
