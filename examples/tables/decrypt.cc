#include "examples/tables/decrypt.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/formats/private_keys.h"
#include "examples/tables/formats/row_opener.h"

#include <algorithm>
#include <set>

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;
using Cells = std::vector<std::string>;

/// A column may be in several keys. Numbering its repeats lets encrypt-csv read the result.
Cells column_names(const EncryptedTable& table) {
   Cells names = table.clear_names();
   for(const MatchKey& key : table.contents()) {
      for(const TypedColumn& part : key) {
         names.push_back(part.column);
      }
   }
   std::set<std::string> taken;
   for(std::string& name : names) {
      const std::string stem = name + "_";
      for(size_t number = 2; !taken.insert(fold_text(name)).second; ++number) {
         name = stem + std::to_string(number);
      }
   }
   return names;
}

/// Decrypts a table's cells with whichever private key fits.
class CellDecryptor final {
   public:
      CellDecryptor(const EncryptedTable& table, const PrivateKeys& private_keys, const Agreement& agreement) :
            m_keys(table.contents()), m_private_keys(private_keys), m_contexts(table.format().contexts(agreement)) {}

      Opener<Cells> opener() const {
         return {[this](size_t key, Bytes ciphertext) {
                    const PKEET_Decryptor decryptor(private_key(ciphertext), m_contexts[key]);
                    return values_in(key, decryptor.decrypt(ciphertext));
                 },
                 [this](const Batch& batch) { return open(batch); }};
      }

   private:
      Opener<Cells>::OfBatch open(const Batch& batch) const {
         const PKEET_BatchDecryptor decryptor(private_key(batch.capsule), batch.capsule);
         return {[this, decryptor](size_t key, Bytes record, Bytes associated_data) {
                    return values_in(key, decryptor.decrypt(record, m_contexts[key], associated_data));
                 },
                 [decryptor](Bytes record) { decryptor.decrypt(record, end_context()); }};
      }

      const PKEET_PrivateKey& private_key(Bytes encrypted) const {
         const PKEET_PrivateKey* found = m_private_keys.find(encrypted);
         if(found == nullptr) {
            throw PKEET_Error(PKEET_Error::Cause::WrongKey, "wrong key: the row's private key was not given");
         }
         return *found;
      }

      Cells values_in(size_t key, Bytes message) const {
         Cells values = split_values(message);
         if(values.size() != m_keys[key].size() || !std::ranges::all_of(values, is_utf8)) {
            throw PKEET_Error(PKEET_Error::Cause::Malformed, "the message is not the values that the header names");
         }
         return values;
      }

      const std::vector<MatchKey>& m_keys;
      const PrivateKeys& m_private_keys;
      std::vector<PKEET_Context> m_contexts;
};

}  // namespace

size_t decrypt_table(const Job& job,
                     Input input,
                     const std::vector<PKEET_PrivateKey>& keys,
                     const Agreement& agreement,
                     const std::vector<PKEET_Keyset>& keysets) {
   EncryptedTable table(std::move(input), job.reading, job.reporter);
   const PrivateKeys private_keys(keys, keysets);
   const CellDecryptor decryptor(table, private_keys, agreement);
   LineWriter writer(job.output);
   const auto write = [&](size_t /*number*/, const Row& row, const std::vector<std::optional<Cells>>& opened) {
      Cells cells = table.clear_cells(row);
      for(size_t key = 0; key < opened.size(); ++key) {
         const Cells values = opened[key].value_or(Cells(table.contents()[key].size()));
         cells.insert(cells.end(), values.begin(), values.end());
      }
      writer.write(line_of(cells));
   };

   Tally tally(table.name(), job.reporter);
   writer.write(line_of(column_names(table)));
   RowOpener<Cells>(table, decryptor.opener(), tally).run(job.threads, write);
   writer.finish();
   tally.summarize();
   return tally.faults();
}

}  // namespace pkeet::tables
