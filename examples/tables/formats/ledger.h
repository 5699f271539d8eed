#pragma once

#include "examples/tables/formats/encrypted_table.h"

#include "absl/container/flat_hash_map.h"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace pkeet::tables {

/// Finds what is missing from a table's batches. A batch's end record says how many records it has, and their serials
/// say which are here.
class Ledger final {
   public:
      struct Loss {
            size_t line;
            std::string cause;
      };

      /// For the records of a sound row.
      void add_records(const Batch& batch, std::span<const uint64_t> serials);
      void add_end(const Batch& batch, uint64_t serial);

      /// For the cells of a row that was refused, and so is reported already. Its batch may be unknown.
      void excuse(const Batch* batch, size_t records);

      /// For a batch whose capsule is missing or did not open.
      void add_closed(const Batch& batch, const std::string& cause);

      /// For a table that has been read. Throws TableError if it lacks what even an empty table has.
      std::vector<Loss> losses(const EncryptedTable& table) const;

      /// How many records came more than once.
      size_t repeats() const { return m_repeats; }

      /// Whether a data row of the batch opened, or it is known to have none.
      bool is_in_use(const Batch& batch) const;

   private:
      struct Account {
            /// One bit to a serial. Not a vector, since a sender can make any serial.
            absl::flat_hash_map<uint64_t, uint64_t> seen;
            std::optional<uint64_t> total;
            size_t excused = 0;
            std::string why_closed;

            uint64_t count_seen_below(uint64_t limit) const;
      };

      std::map<const Batch*, Account> m_accounts;
      size_t m_excused_anywhere = 0;
      size_t m_repeats = 0;
};

}  // namespace pkeet::tables
