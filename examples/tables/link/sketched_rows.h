#pragma once

#include "examples/tables/link/entry_store.h"
#include "examples/tables/link/sketch.h"

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// The rows of all tables, numbered through.
class SketchedRows final {
   public:
      explicit SketchedRows(size_t columns) : m_shape{columns, 0} {}

      void start_table() { m_table_starts.push_back(size()); }

      /// False if the sketch has no valid size, or another than the first. Throws TableError.
      [[nodiscard]] bool add(std::string_view id, std::span<const uint8_t> sketch);

      /// Finds the rows whose sketches are identical. Call it after the last add().
      void finish();

      Ordinal size() const { return static_cast<Ordinal>(m_present.size()); }

      size_t tables() const { return m_table_starts.size(); }

      /// With `tables()`, it gives `size()`.
      Ordinal start_of(size_t table) const { return table < tables() ? m_table_starts[table] : size(); }

      size_t table_of(Ordinal row) const;

      std::string_view id_of(Ordinal row) const { return m_ids[row]; }

      ColumnSet present(Ordinal row) const { return m_present[row]; }

      /// How many keys have a value in the row.
      size_t keys_of(Ordinal row) const { return m_key_counts[row]; }

      /// The first row with the same sketch. A row without a key is like no other.
      Ordinal first_alike(Ordinal row) const { return m_first_alike[row]; }

      /// It has no keys if there are no rows.
      SketchShape shape() const { return m_shape; }

      /// Null if there are no rows.
      const EntryStore* entries() const { return m_entries ? &*m_entries : nullptr; }

   private:
      /// Sketches count as identical if their first value is, and a hash of all the rest.
      struct Fingerprint {
            uint64_t value;
            uint64_t hash;
            Ordinal row;
      };

      SketchShape m_shape;
      std::optional<EntryStore> m_entries;
      std::vector<Ordinal> m_table_starts;
      std::pmr::monotonic_buffer_resource m_id_text;
      std::deque<std::string_view> m_ids;
      std::vector<ColumnSet> m_present;
      std::vector<uint8_t> m_key_counts;
      std::array<std::vector<Fingerprint>, 256> m_fingerprints;  // Dealt by hash, so that each share fits a cache.
      std::vector<Ordinal> m_first_alike;
};

}  // namespace pkeet::tables
