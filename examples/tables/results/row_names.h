#pragma once

#include "absl/container/flat_hash_map.h"
#include "examples/tables/results/row_register.h"

namespace pkeet::tables {

/// A spreadsheet drops the zeros before a number, and after its point.
bool is_padded_number(std::string_view id);

/// How rows are named in a file that may pass through a spreadsheet.
class RowNames final {
   public:
      struct Meant {
            std::string id;
            RowDigest digest;
      };

      /// The register must outlive it.
      explicit RowNames(RowRegister& known);

      bool has_table(const std::string& table) const { return m_longest_padded_ids.contains(table); }

      /// The known rows that an id may stand for, with the one that it spells first. In quotes it has lost no zeros.
      std::vector<Meant> meant_by(const std::string& table, const std::string& id, bool is_quoted) const;

      /// Adds the table and the id, each with a comma after it. An id that could be taken for another is quoted.
      void append(Ordinal row, std::string& line) const;

   private:
      std::vector<Meant> meant_within(size_t longest, const std::string& table, const std::string& id) const;

      RowRegister& m_known;
      bool m_has_withdrawn_rows;
      absl::flat_hash_map<std::string, size_t> m_longest_padded_ids;  // By table.
};

}  // namespace pkeet::tables
