#pragma once

#include "examples/tables/link/entry_store.h"
#include "examples/tables/link/linked_table.h"
#include "examples/tables/link/sketch_shape.h"

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// The rows of all tables, numbered through.
class SketchedRows final {
   public:
      static constexpr uint8_t no_key = max_plan_keys;

      SketchedRows(size_t columns, PlanVersion version) : m_shape{columns, 0, version} {}

      void start_table(const TableTraits& traits) { m_tables.push_back({traits, size(), size()}); }

      /// False if the sketch has no valid size, or another than the first. Throws TableError.
      [[nodiscard]] bool add(std::string_view id, std::span<const uint8_t> sketch);

      /// Finds the rows that look identical. Call it after the last add().
      void finish();

      /// Afterwards, those rows count as like no other. Call it after finish().
      void set_apart(const std::function<bool(Ordinal row)>& is_apart);

      Ordinal size() const { return static_cast<Ordinal>(m_present.size()); }

      const std::vector<LinkedTable>& tables() const { return m_tables; }

      std::string_view id_of(Ordinal row) const { return m_ids[row]; }

      ColumnSet present(Ordinal row) const { return m_present[row]; }

      /// The first that has a value in the row, or `no_key`.
      size_t first_key(Ordinal row) const { return m_first_keys[row]; }

      /// By row: the first that looks identical. A row without a key is like no other.
      const std::vector<Ordinal>& first_alike() const { return m_first_alike; }

      /// It has no keys if there are no rows.
      SketchShape shape() const { return m_shape; }

      /// Null if there are no rows.
      const EntryStore* entries() const { return m_entries ? &*m_entries : nullptr; }

   private:
      /// Rows count as identical if their first value is, and a hash of the other values and of the parts.
      struct Fingerprint {
            uint64_t value;
            uint64_t hash;
            Ordinal row;
      };

      void add_fingerprint(std::span<const uint8_t> sketch, size_t first_key);

      SketchShape m_shape;
      std::optional<EntryStore> m_entries;
      std::vector<LinkedTable> m_tables;
      std::pmr::monotonic_buffer_resource m_id_text;
      std::deque<std::string_view> m_ids;
      std::vector<ColumnSet> m_present;
      std::vector<uint8_t> m_first_keys;
      std::array<std::vector<Fingerprint>, 256> m_fingerprints;  // Dealt by hash, so that each share fits a cache.
      std::vector<Ordinal> m_first_alike;
};

}  // namespace pkeet::tables
