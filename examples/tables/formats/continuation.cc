#include "examples/tables/formats/continuation.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/formats/encrypted_table.h"

namespace pkeet::tables {

namespace {

/// Whether the first sound row is of other contexts.
bool has_other_contexts(EncryptedTable& table, std::span<const botan_pkeet::PKEET_Context> contexts) {
   std::vector<uint8_t> sealed;
   for(EncryptedRow row; table.read(row) > 0;) {
      for(size_t key = 0; key < contexts.size() && row.csv.fault.empty() && !row.is_end; ++key) {
         try {
            if(table.has_value(row.csv, key)) {
               table.get_sealed(row.csv, key, sealed);
               return contexts[key].id() != table.format().context_id_in(sealed);
            }
         } catch(const botan_pkeet::PKEET_Error&) {
            // Whoever opens the table will report it.
         }
      }
   }
   return false;
}

}  // namespace

void check_continuation(Input earlier,
                        const std::string& header,
                        std::span<const botan_pkeet::PKEET_Context> contexts,
                        Reporter& reporter) {
   EncryptedTable table(std::move(earlier), {}, reporter);
   const std::string old_header = table.header_line();
   if(fold_text(old_header) != fold_text(header)) {
      throw TableError(table.name() + ": cannot append: its header is '" + old_header + "', and the new rows' is '" +
                       header + "'");
   }
   if(!table.is_written_plainly()) {
      throw TableError(table.name() + ": cannot append: it was saved with another delimiter or encoding");
   }
   if(has_other_contexts(table, contexts)) {
      throw TableError(table.name() + ": cannot append: its rows were made with another label or secret");
   }
}

}  // namespace pkeet::tables
