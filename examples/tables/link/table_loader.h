#pragma once

#include "examples/tables/csv/job.h"
#include "examples/tables/formats/authority.h"
#include "examples/tables/link/batch_summary.h"
#include "examples/tables/link/sketched_rows.h"

#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace pkeet::tables {

/// Reads the sketches of all tables, and holds them to one plan and one context. Errors are TableError.
class TableLoader final {
   public:
      /// Reads the headers. The job and the authority must outlive it.
      TableLoader(const Job& job, std::vector<Input> inputs, const Authority& authority);

      /// Call it once.
      std::unique_ptr<SketchedRows> load();

      /// The rest come after load(). This is the plan, with the counts of all batches.
      const BatchSummary& summary() const { return m_summary; }

      /// One for each table.
      const std::deque<Tally>& tallies() const { return m_tallies; }

   private:
      struct OpenedRow {
            botan_pkeet::PKEET_ContextId context;
            std::vector<uint8_t> sketch;
      };

      Opener<OpenedRow> opener(const std::string& file);
      void load_table(EncryptedTable& table, SketchedRows& rows);
      void check_context(const botan_pkeet::PKEET_ContextId& context, const std::string& file, size_t line);
      void sum_up(const SketchedRows& rows);

      const Job& m_job;
      const Authority& m_authority;
      std::deque<EncryptedTable> m_tables;
      std::deque<Tally> m_tallies;
      std::optional<botan_pkeet::PKEET_ContextId> m_context;
      std::string m_context_source;
      BatchSummary m_summary;

      std::mutex m_mutex;  // Guards the next.
      std::map<botan_pkeet::PKEET_BatchId, BatchSummary> m_batches;
};

}  // namespace pkeet::tables
