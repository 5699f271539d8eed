#pragma once

#include "examples/tables/checks/ids.h"
#include "examples/tables/csv/temporary_file.h"

#include <optional>
#include <span>
#include <vector>

namespace pkeet::tables {

/// Holds the entries of all sketches, dealt into buckets by their key and value. Entries with one value share a bucket,
/// so each bucket can be matched alone. All but the newest lie in a temporary file. Errors are TableError.
class EntryStore final {
   public:
      static constexpr size_t buckets_of_a_key = 32;

      EntryStore(size_t keys, size_t entry_size);

      /// A stored entry is followed by the number of its row.
      size_t stored_size() const { return m_entry_size + sizeof(Ordinal); }

      void add(size_t key, std::span<const uint8_t> entry, Ordinal row);

      /// Call it after the last add().
      void finish();

      /// They are in the order of the keys.
      size_t buckets() const { return m_buckets.size(); }

      size_t size_of(size_t bucket) const {
         return m_buckets[bucket].blocks.size() * m_block_size + m_buckets[bucket].filled;
      }

      /// The stored entries, in the order in which they were added. Thread-safe.
      void get(size_t bucket, std::vector<uint8_t>& entries) const;

   private:
      struct Bucket {
            std::vector<uint8_t> newest;
            size_t filled = 0;
            std::vector<size_t> blocks;  // Their places in the file.
      };

      size_t m_entry_size;
      size_t m_block_size;
      std::vector<Bucket> m_buckets;
      std::optional<TemporaryFile> m_file;
      size_t m_file_size = 0;
};

}  // namespace pkeet::tables
