#pragma once

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/csv/row_spool.h"
#include "examples/tables/csv/table_reader.h"
#include "examples/tables/formats/format.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace pkeet::tables {

struct EncryptedRow {
      Row csv;

      /// Null in format 1, and if the row has a fault.
      const Batch* batch = nullptr;

      /// Whether it has no id, and so should hold the batch's end record.
      bool is_end = false;
};

/// Reads a table of any format, whose lines may be in any order. It opens nothing.
class EncryptedTable final {
   public:
      /// Reads the header. Throws TableError.
      EncryptedTable(Input input, ReadOptions options, Reporter& reporter);

      const std::string& name() const { return m_reader.name(); }

      const Layout& layout() const { return m_layout; }

      const FormatReader& format() const { return *m_format; }

      /// What each encrypted column holds.
      const std::vector<TypedColumns>& contents() const { return m_layout.contents; }

      /// The same, in a table that may be joined.
      const std::vector<MatchKey>& match_keys() const { return m_layout.contents; }

      /// As encrypt-csv would write it.
      std::string header_line() const;

      bool is_written_plainly() const { return m_reader.is_utf8_with_commas(); }

      /// Those met so far.
      const Batches& batches() const { return m_format->batches(); }

      /// The names or the cells of the id and the kept columns.
      std::vector<std::string> clear_names() const { return clear_cells(m_reader.header()); }

      std::vector<std::string> clear_cells(const Row& row) const;

      std::string id_of(const Row& row) const;

      /// Returns the row's size in bytes, or 0 at the end. Skips headers and capsules.
      size_t read(EncryptedRow& row);

      bool has_value(const Row& row, size_t column) const { return m_layout.has_value(row, column); }

      /// The ciphertext or record of an encrypted column that has a value. Throws PKEET_Error if the cell is damaged.
      /// Thread-safe.
      void get_sealed(const Row& row, size_t column, std::vector<uint8_t>& sealed) const {
         m_format->decode(m_layout.sealed_text(row, column), sealed);
      }

   private:
      void find_late_header();
      void parse_header();
      bool read_csv(Row& row);
      bool repeats_header(Row& row) const;
      void spool_the_rest();

      TableReader m_reader;

      // Other threads use these during a read.
      alignas(botan_pkeet::parallel::cache_line) Layout m_layout;
      std::unique_ptr<FormatReader> m_format;

      /// Once it exists, the whole input has been read, and every capsule is known.
      alignas(botan_pkeet::parallel::cache_line) std::optional<RowSpool> m_spool;
};

/// For tables that have been read. A batch's id is random, so it shows a copy under any name, and an earlier state.
void warn_of_shared_batches(std::span<const EncryptedTable* const> tables, Reporter& reporter);

}  // namespace pkeet::tables
