#pragma once

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/checks/findings.h"
#include "examples/tables/checks/tally.h"
#include "examples/tables/csv/job.h"
#include "examples/tables/link/parts.h"

#include <functional>
#include <optional>

namespace pkeet::tables {

struct SourceRow {
      Row csv;

      /// Its place in the table, from 1.
      size_t number = 0;

      std::string id;

      /// By field. There are none if the row has a fault.
      std::vector<Value> values;
};

/// A plain table whose selected values are read, with a report of what is wrong in it. It has one function for each
/// stage of a pipeline. Errors are TableError.
class SourceTable final {
   public:
      /// The job and the selection must outlive it.
      SourceTable(const Job& job, Input input, const Selection& selection);

      const std::string& name() const { return m_name; }

      const PlainTable& plain() const { return *m_table; }

      const Fields& fields() const { return m_fields; }

      std::optional<size_t> id_position() const { return m_id_position; }

      Findings& findings() { return m_findings; }

      Tally& tally() { return m_tally; }

      /// Returns the row's size in bytes, or 0 at the end.
      size_t read(SourceRow& row);

      void normalize(SourceRow& row) const;

      /// False if the row is refused.
      bool account_for(const SourceRow& row);

      /// After the last row.
      void finish();

      /// All three stages and finish(), with the plan's columns as the selection. `use` sees the sound rows in order.
      void read_parts(const Plan& plan, const std::function<void(const RowParts&)>& use);

      /// Starts again on the same bytes, and this time reports nothing.
      void restart(Input input);

   private:
      class Silence final : public Reporter {
         public:
            void note(const std::string& /*message*/) override {}

            void progress(const std::string& /*file*/, size_t /*rows*/) override {}
      };

      void check_sources(const Plan& plan) const;

      const Job& m_job;
      const Selection& m_selection;
      std::string m_name;
      Silence m_silence;
      bool m_is_rereading = false;

      // The three stages run at once, so what each writes has cache lines of its own.
      alignas(botan_pkeet::parallel::cache_line) std::optional<PlainTable> m_table;

      alignas(botan_pkeet::parallel::cache_line) Fields m_fields;
      std::optional<size_t> m_id_position;

      alignas(botan_pkeet::parallel::cache_line) Tally m_tally;
      Findings m_findings;
      size_t m_rows_reread = 0;
};

/// The selection with the plan's columns in place of match keys, read by the rules of the plan's version.
Selection following(const Plan& plan, Selection selection);

}  // namespace pkeet::tables
