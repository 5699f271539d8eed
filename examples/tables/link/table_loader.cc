#include "examples/tables/link/table_loader.h"

#include "examples/tables/link/plan_file.h"

#include <algorithm>

namespace pkeet::tables {

using namespace botan_pkeet;

TableLoader::TableLoader(const Job& job, std::vector<TableToLink> tables, const Authority& authority) :
      m_job(job), m_authority(authority) {
   for(TableToLink& given : tables) {
      m_traits.push_back(std::move(given.traits));
      const EncryptedTable& table = m_tables.emplace_back(std::move(given.input), job.reading, job.reporter);
      table.format().check_allows(Use::Linking, table.name());
      m_traits.back().is_numbered = table.clear_names().front() == column_of_row_numbers;
      if(const Layout& first = m_tables.front().layout();
         table.layout().plan_id != first.plan_id || table.layout().format != first.format) {
         throw TableError(m_tables.front().name() + " and " + table.name() +
                          ": the tables were made with different plans; every owner must encrypt with the same one");
      }
      if(const size_t columns = table.contents().front().size(); columns > max_plan_columns) {
         throw TableError(table.name() + ": damaged header: no plan has " + count_of(columns, "column"));
      }
   }
}

std::unique_ptr<SketchedRows> TableLoader::load() {
   auto rows = std::make_unique<SketchedRows>(m_tables.front().contents().front().size(), version());
   std::vector<const EncryptedTable*> loaded;
   for(EncryptedTable& table : m_tables) {
      rows->start_table(m_traits[loaded.size()]);
      load_table(table, *rows);
      loaded.push_back(&table);
   }
   check_grants(m_authority, loaded, m_job.reporter);
   warn_of_shared_batches(loaded, m_job.reporter);
   check_shape(*rows);
   rows->finish();
   return rows;
}

PlanVersion TableLoader::version() const {
   return m_tables.front().layout().format == Format::FirstSketches ? PlanVersion::First : PlanVersion::Second;
}

Opener<TableLoader::OpenedRow> TableLoader::opener(const std::string& file) {
   return {nullptr, [this, file](const Batch& batch) {
              const auto open = [tester = open_batch(m_authority, batch)](size_t /*column*/, Bytes record,
                                                                          Bytes associated_data) {
                 OpenedRow row = {inspect_record(record).context_id,
                                  std::vector<uint8_t>(record_index_length(record).value_or(0))};
                 tester.read_index(row.sketch, record, associated_data);
                 return row;
              };
              const auto open_end = [this, file, open, id = batch.id](Bytes record) {
                 expect_end(record);
                 const BatchSummary summary = BatchSummary::decode(open(0, record, {}).sketch, version(), file);
                 if(id_of(summary.plan) != m_tables.front().layout().plan_id) {
                    throw TableError(file + ": a batch was made with another plan than the header names");
                 }
                 const std::lock_guard lock(m_mutex);
                 if(m_batches.insert(id).second) {
                    m_summary.plan = summary.plan;
                    m_summary.counts.add(summary.counts);
                 }
              };
              return Opener<OpenedRow>::OfBatch{open, open_end};
           }};
}

void TableLoader::load_table(EncryptedTable& table, SketchedRows& rows) {
   const auto keep = [&](size_t /*number*/, const Row& row, const RowOpener<OpenedRow>::Results& results) {
      if(const std::optional<OpenedRow>& opened = results.front()) {
         check_context(opened->context, table.name(), row.line);
         if(!rows.add(table.id_of(row), opened->sketch)) {
            throw TableError(table.name(), row.line, "the row's sketch does not fit the plan that the header names");
         }
      }
   };
   Tally& tally = m_tallies.emplace_back(table.name(), m_job.reporter);
   RowOpener<OpenedRow> row_opener(table, opener(table.name()), tally);
   row_opener.run(m_job.threads, keep);
   if(const size_t repeats = row_opener.ledger().repeats(); repeats > 0) {
      m_job.reporter.warn(table.name() + ": it repeats " + count_of(repeats, "encrypted row") +
                          ", as if a table had been joined to itself");
   }
}

void TableLoader::check_context(const PKEET_ContextId& context, const std::string& file, size_t line) {
   if(!m_context) {
      m_context = context;
      m_context_source = "line " + std::to_string(line) + " of " + file;
   } else if(context != *m_context) {
      throw TableError(file, line, "wrong context: made with another label, secret or plan than " + m_context_source);
   }
}

void TableLoader::check_shape(const SketchedRows& rows) const {
   const std::string& file = m_tables.front().name();
   if(m_batches.empty()) {
      throw TableError(file + ": no batch has its end row, which holds the plan; was the file cut short?");
   }
   if(m_summary.plan.columns.size() != rows.shape().columns ||
      (rows.size() > 0 && m_summary.plan.keys.size() != rows.shape().keys)) {
      throw TableError(file + ": the header or the rows do not fit the plan");
   }
}

}  // namespace pkeet::tables
