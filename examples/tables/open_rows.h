#pragma once

#include "examples/tables/pipeline.h"
#include "examples/tables/tables.h"
#include "examples/tables/tally.h"

#include <optional>
#include <vector>

namespace pkeet::tables {

/// Calls `open(key, ciphertext)` for every ciphertext of a table, in parallel. Then, in order, each row is either
/// refused whole or handed to `use(number, record, opened)`, where `opened` has an optional result for each key.
template <typename Opened, typename Open, typename Use>
void open_rows(EncryptedTable& table, size_t threads, Tally& tally, Open open, Use use) {
   struct Row {
         Record record;
         std::vector<std::optional<Opened>> opened;
         std::optional<Refusal> refusal;
   };

   const auto work = [&](Row& row) {
      thread_local std::vector<uint8_t> ciphertext;  // One buffer to a thread stays in its cache.
      row.opened.assign(table.keys().size(), std::nullopt);
      row.refusal = row.record.fault.empty() ? std::nullopt : std::optional(Refusal{row.record.fault});
      try {
         for(size_t key = 0; key < row.opened.size() && !row.refusal; ++key) {
            if(table.get_ciphertext(row.record, key, ciphertext)) {
               row.opened[key] = open(key, ciphertext);
            }
         }
      } catch(const botan_pkeet::PKEET_Error& error) {
         row.refusal = refusal_for(error);
      }
   };
   const auto write = [&](const Row& row) {
      const size_t number = tally.count_row();
      if(row.refusal) {
         tally.refuse(number, row.record.line, *row.refusal);
      } else {
         use(number, row.record, row.opened);
      }
   };
   run_pipeline<Row>(
      threads, [&](Row& row) { return table.read(row.record); }, work, write);
   tally.end_refusals();
}

}  // namespace pkeet::tables
