#pragma once

#include "botan_pkeet/context.h"
#include "examples/tables/csv/io.h"

#include "absl/container/flat_hash_set.h"

#include <span>
#include <string>

namespace pkeet::tables {

/// An encrypted table that the output will follow in one file.
struct EarlierTable {
      Input input;
      bool ends_with_line_end;
};

/// Holds new rows to the table that they follow.
class Continuation final {
   public:
      /// Reads the table. Throws TableError unless it is whole, as far as shows without a key, and rows under this
      /// header, with these contexts in their encrypted columns, can follow it and be matched with its rows.
      Continuation(const EarlierTable& earlier,
                   const std::string& header,
                   std::span<const botan_pkeet::PKEET_Context> contexts,
                   Reporter& reporter);

      /// Of the earlier table.
      size_t rows() const { return m_rows; }

      /// For each new row.
      void add_id(const std::string& id, size_t line);

      /// Warns if the table had some of those ids. `file` is that of the new rows.
      void finish(const std::string& file, std::string_view consequence, Reporter& reporter) const;

   private:
      std::string m_name;
      absl::flat_hash_set<std::string> m_old_ids;
      size_t m_rows = 0;
      size_t m_repeats = 0;
      size_t m_first_repeat_line = 0;
};

}  // namespace pkeet::tables
