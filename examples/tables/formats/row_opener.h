#pragma once

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/checks/tally.h"
#include "examples/tables/formats/encrypted_table.h"
#include "examples/tables/formats/ledger.h"

#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace pkeet::tables {

/// How a table's cells are opened. Every function throws PKEET_Error to refuse.
template <typename Opened>
struct Opener {
      struct OfBatch {
            std::function<Opened(size_t column, Bytes record, Bytes associated_data)> record;
            std::function<void(Bytes record)> end;
      };

      std::function<Opened(size_t column, Bytes ciphertext)> ciphertext;

      /// Called once for each batch that has its capsule.
      std::function<OfBatch(const Batch&)> batch;
};

/// Why a row takes no part, if the library has refused one of its cells.
inline Refusal refusal_for(const botan_pkeet::PKEET_Error& error, const EncryptedRow& row, const FormatReader& format) {
   using Cause = botan_pkeet::PKEET_Error::Cause;
   if(row.is_end) {
      return {"damaged row: the id is empty, and the record is not a sound end of the batch"};
   }
   if(row.batch != nullptr && error.cause() == Cause::Refused) {
      return {"damaged row: " + format.protected_cells() + " was changed", true};
   }
   return {error.what(), error.cause() == Cause::WrongKey || error.cause() == Cause::WrongContext};
}

/// Opens every cell of a table, in parallel, and accounts for the rows that are refused or missing.
template <typename Opened>
class RowOpener final {
   public:
      /// One for each encrypted column; empty if its cell is.
      using Results = std::vector<std::optional<Opened>>;

      RowOpener(EncryptedTable& table, Opener<Opened> opener, Tally& tally) :
            m_table(table), m_opener(std::move(opener)), m_tally(tally) {}

      /// In order, each row is either refused whole or handed to `use(number, row, results)`.
      template <typename Use>
      void run(size_t threads, Use use) {
         botan_pkeet::parallel::run_pipeline<Task>(
            threads, [&](Task& row) { return read(row); }, [&](Task& row) { open(row); },
            [&](const Task& row) { account_for(row, use); });
         m_tally.end_refusals();
         for(const Ledger::Loss& loss : m_ledger.losses(m_table)) {
            m_tally.report_loss(loss.line, loss.cause);
         }
      }

      const Ledger& ledger() const { return m_ledger; }

   private:
      struct OpenBatch {
            typename Opener<Opened>::OfBatch opener;
            std::optional<Refusal> refusal;
      };

      struct Task : EncryptedRow {
            const OpenBatch* open_batch = nullptr;
            Results results;
            std::vector<uint64_t> serials;
            std::optional<Refusal> refusal;
      };

      size_t read(Task& row) {
         const size_t size = m_table.read(row);
         row.open_batch = size > 0 && row.batch != nullptr ? &open_once(*row.batch) : nullptr;
         return size;
      }

      const OpenBatch& open_once(const Batch& batch) {
         const auto [entry, is_new] = m_batches.try_emplace(&batch);
         OpenBatch& opened = entry->second;
         if(is_new && batch.capsule.empty()) {
            opened.refusal =
               Refusal{"the batch's capsule is missing or damaged; it is the long row without an id", true};
         } else if(is_new) {
            try {
               opened.opener = m_opener.batch(batch);
            } catch(const botan_pkeet::PKEET_Error& error) {
               opened.refusal = Refusal{error.what(), true};
            }
         }
         return opened;
      }

      void open(Task& row) const {
         row.results.assign(m_table.contents().size(), std::nullopt);
         row.serials.clear();
         row.refusal = row.open_batch != nullptr ? row.open_batch->refusal : std::nullopt;
         if(!row.csv.fault.empty()) {
            row.refusal = Refusal{row.csv.fault};
         }
         try {
            for(size_t column = 0; column < row.results.size() && !row.refusal; ++column) {
               if(m_table.has_value(row.csv, column)) {
                  open_cell(row, column);
               }
            }
         } catch(const botan_pkeet::PKEET_Error& error) {
            row.refusal = refusal_for(error, row, m_table.format());
         }
      }

      void open_cell(Task& row, size_t column) const {
         // One of each to a thread stays in its cache.
         thread_local std::vector<uint8_t> sealed;
         thread_local std::string buffer;
         m_table.get_sealed(row.csv, column, sealed);
         if(row.batch == nullptr) {
            row.results[column] = m_opener.ciphertext(column, sealed);
            return;
         }
         if(row.is_end) {
            row.open_batch->opener.end(sealed);
         } else {
            row.results[column] =
               row.open_batch->opener.record(column, sealed, m_table.format().associated_data(row.csv, buffer));
         }
         row.serials.push_back(botan_pkeet::inspect_record(sealed).serial);
      }

      template <typename Use>
      void account_for(const Task& row, Use& use) {
         const bool is_closed = row.open_batch != nullptr && row.open_batch->refusal.has_value();
         if(row.refusal && is_closed) {
            m_ledger.add_closed(*row.batch, row.refusal->cause);
         }
         if(row.is_end && (is_closed || !row.refusal)) {
            if(!is_closed) {
               m_ledger.add_end(*row.batch, row.serials.front());
            }
            return;
         }
         const size_t number = m_tally.count_row();
         if(row.refusal) {
            m_tally.refuse(number, row.csv.line, *row.refusal);
            m_ledger.excuse(row.batch, row.batch != nullptr ? count_values(row.csv) : m_table.contents().size());
            return;
         }
         if(row.batch != nullptr) {
            m_ledger.add_records(*row.batch, row.serials);
         }
         use(number, row.csv, row.results);
      }

      size_t count_values(const Row& row) const {
         size_t count = 0;
         for(size_t column = 0; column < m_table.contents().size(); ++column) {
            count += m_table.has_value(row, column) ? 1U : 0U;
         }
         return count;
      }

      EncryptedTable& m_table;
      Opener<Opened> m_opener;
      Tally& m_tally;
      std::map<const Batch*, OpenBatch> m_batches;
      Ledger m_ledger;
};

}  // namespace pkeet::tables
