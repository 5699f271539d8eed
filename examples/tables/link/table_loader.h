#pragma once

#include "examples/tables/csv/job.h"
#include "examples/tables/formats/authority.h"
#include "examples/tables/link/batch_summary.h"
#include "examples/tables/link/sketched_rows.h"

#include <deque>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace pkeet::tables {

struct TableToLink {
      Input input;
      TableTraits traits;
};

/// Reads the sketches of all tables, and holds them to one plan and one context. Errors are TableError.
class TableLoader final {
   public:
      /// Reads the headers. The job and the authority must outlive it.
      TableLoader(const Job& job, std::vector<TableToLink> tables, const Authority& authority);

      /// Call it once.
      std::unique_ptr<SketchedRows> load();

      /// The rest come after load(). This is the plan, with the counts of all batches.
      const BatchSummary& summary() const { return m_summary; }

      size_t batches() const { return m_batches.size(); }

      /// One for each table.
      const std::deque<Tally>& tallies() const { return m_tallies; }

   private:
      struct OpenedRow {
            botan_pkeet::PKEET_ContextId context;
            std::vector<uint8_t> sketch;
      };

      PlanVersion version() const;
      Opener<OpenedRow> opener(const std::string& file);
      void load_table(EncryptedTable& table, SketchedRows& rows);
      void check_context(const botan_pkeet::PKEET_ContextId& context, const std::string& file, size_t line);
      void check_shape(const SketchedRows& rows) const;

      const Job& m_job;
      const Authority& m_authority;
      std::deque<EncryptedTable> m_tables;
      std::vector<TableTraits> m_traits;
      std::deque<Tally> m_tallies;
      std::optional<botan_pkeet::PKEET_ContextId> m_context;
      std::string m_context_source;

      std::mutex m_mutex;  // Guards the rest.
      BatchSummary m_summary;
      std::set<botan_pkeet::PKEET_BatchId> m_batches;  // Those whose end has been read.
};

}  // namespace pkeet::tables
