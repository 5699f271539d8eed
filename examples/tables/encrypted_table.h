#pragma once

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/row_spool.h"
#include "examples/tables/table_format.h"
#include "examples/tables/table_reader.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace pkeet::tables {

/// A batch that a table's capsules or records name.
struct Batch {
      botan_pkeet::PKEET_BatchId id = {};

      /// Empty if the table lacks it.
      std::vector<uint8_t> capsule;

      /// Of the capsule, or else of the first record.
      size_t line = 0;
};

struct EncryptedRow {
      Record record;

      /// Null in format 1, and if the row has a fault.
      const Batch* batch = nullptr;

      /// Whether it has no id, and so should hold the batch's end record.
      bool is_end = false;
};

/// Reads a table of either format, whose lines may be in any order. It opens nothing.
class EncryptedTable final {
   public:
      /// Reads the header. Throws TableError.
      EncryptedTable(Input input, ReadOptions options, Reporter& reporter);

      const std::string& name() const { return m_reader.name(); }

      Format format() const { return m_format; }

      const std::vector<Key>& keys() const { return m_keys; }

      /// As encrypt-csv would write it.
      std::string header_line() const;

      bool is_written_plainly() const { return m_reader.is_utf8_with_commas(); }

      /// Those met so far.
      const std::map<botan_pkeet::PKEET_BatchId, Batch>& batches() const { return m_batches; }

      /// The names or the cells of the id and the kept columns.
      std::vector<std::string> clear_names() const { return clear_cells(m_reader.header()); }

      std::vector<std::string> clear_cells(const Record& row) const;

      std::string id_of(const Record& row) const;

      /// Returns the row's size in bytes, or 0 at the end. Skips headers and capsules.
      size_t read(EncryptedRow& row);

      bool has_value(const Record& row, size_t key) const { return !sealed_text(row, key).empty(); }

      /// The ciphertext or record of a key that has a value. Throws PKEET_Error if the cell is damaged. Thread-safe.
      void get_sealed(const Record& row, size_t key, std::vector<uint8_t>& sealed) const;

   private:
      void find_late_header();
      void parse_header();
      bool read_record(Record& row);
      bool repeats_header(Record& row) const;
      std::string_view sealed_text(const Record& row, size_t key) const;
      bool is_batch_row(const Record& row) const;
      bool take_capsule(Record& row);
      const Batch& batch_of(const Record& row, size_t key);
      void spool_the_rest();

      TableReader m_reader;

      // Other threads use these during a read.
      alignas(botan_pkeet::parallel::cache_line) Format m_format = Format::Ciphertexts;
      std::vector<Key> m_keys;
      std::vector<size_t> m_key_positions;
      std::vector<size_t> m_clear_positions;

      std::map<botan_pkeet::PKEET_BatchId, Batch> m_batches;
      const Batch* m_last_batch = nullptr;
      std::string m_last_batch_prefix;

      /// Once it exists, the whole input has been read, and every capsule is known.
      std::optional<RowSpool> m_spool;
};

}  // namespace pkeet::tables
