#pragma once

#include "examples/tables/table_format.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// Makes the encrypted cells of one table, in either format. Thread-safe.
class Sealer final {
   public:
      Sealer(const botan_pkeet::PKEET_PublicKey& public_key,
             std::vector<botan_pkeet::PKEET_Context> contexts,
             Format format);

      /// Appends the ciphertext or record. `id` is the text of the row's id cell.
      void append(size_t key, std::string_view message, std::string_view id, std::string& line) const;

      /// About how long a cell is, in this format and in a batch.
      size_t cell_size() const { return m_cell_size; }

      static constexpr size_t record_cell_size = 308;

      /// By key.
      std::vector<botan_pkeet::PKEET_ContextId> context_ids() const;

      /// Empty in format 1. The end is made after every other record.
      std::string capsule_cell() const;
      std::string end_cell() const;

   private:
      std::vector<botan_pkeet::PKEET_Context> m_contexts;
      std::optional<botan_pkeet::PKEET_BatchEncryptor> m_batch;
      std::vector<std::unique_ptr<botan_pkeet::PKEET_Encryptor>> m_encryptors;
      size_t m_cell_size = record_cell_size;
};

}  // namespace pkeet::tables
