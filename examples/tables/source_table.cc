#include "examples/tables/source_table.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

PlainTable::Advice advice_for(const Selection& selection) {
   return [&selection](const std::string& column) -> std::string {
      if(std::ranges::count(selection.planned, column, &TypedColumn::column) == 0) {
         return {};
      }
      return "if the table lacks it, give '--absent " + column + "', and if it has another name, --from";
   };
}

}  // namespace

SourceTable::SourceTable(const Job& job, Input input, const Selection& selection) :
      m_job(job),
      m_selection(selection),
      m_name(input.name),
      m_table(std::in_place, std::move(input), job.reading, selection.columns(), job.reporter, advice_for(selection)),
      m_fields(*m_table, selection),
      m_id_position(selection.id ? std::optional(m_table->position_of(*selection.id)) : std::nullopt),
      m_tally(m_name, job.reporter),
      m_findings(m_name, m_fields, job.reporter) {}

size_t SourceTable::read(SourceRow& row) {
   if(!m_table->read(row.csv)) {
      return 0;
   }
   row.number = m_table->row_number();
   return size_of(row.csv);
}

void SourceTable::normalize(SourceRow& row) const {
   Row& csv = row.csv;
   row.values.clear();
   if(csv.fault.empty()) {
      row.id = m_id_position ? std::string(id_in(csv.cells[*m_id_position])) : std::to_string(row.number);
      if(trimmed(row.id).empty()) {
         csv.fault = "the id is empty";
      }
   }
   for(size_t field = 0; field < m_fields.all.size() && csv.fault.empty(); ++field) {
      row.values.push_back(m_fields.all[field].read(csv, m_is_rereading ? Doubts::Skip : Doubts::Find));
   }
}

bool SourceTable::account_for(const SourceRow& row) {
   if(m_is_rereading) {
      m_job.reporter.progress(m_name, ++m_rows_reread);
      return row.csv.fault.empty();
   }
   const size_t number = m_tally.count_row();
   m_findings.add_row(row.csv.line, row.values);
   if(!row.csv.fault.empty()) {
      m_tally.refuse(number, row.csv.line, {row.csv.fault});
   }
   return row.csv.fault.empty();
}

void SourceTable::finish() {
   if(!m_is_rereading) {
      m_tally.end_refusals();
      m_findings.check_date_orders();
      m_findings.report();
   }
}

void SourceTable::read_parts(const Plan& plan, const std::function<void(const RowParts&)>& use) {
   struct Task : SourceRow {
         RowParts parts;
   };

   const auto read_row = [&](Task& row) {
      const size_t size = read(row);
      return size > 0 ? sizeof(row) + size : 0;
   };
   const auto cut = [&](Task& row) {
      normalize(row);
      if(row.csv.fault.empty()) {
         row.parts.assign(plan, row.values);
      }
   };
   const auto count = [&](const Task& row) {
      if(account_for(row)) {
         for(size_t column = 0; column < plan.columns.size(); ++column) {
            if(row.parts.has(column)) {
               m_findings.add_hash(row.csv.line, column, row.parts.hashes[column].whole);
            }
         }
         use(row.parts);
      }
   };
   check_sources(plan);
   botan_pkeet::parallel::run_pipeline<Task>(m_job.threads, read_row, cut, count);
   finish();
}

// One value that is counted twice would pass for evidence, both with the tester and in the check of a plan.
void SourceTable::check_sources(const Plan& plan) const {
   for(auto field = m_fields.all.begin(); field != m_fields.all.end(); ++field) {
      const auto earlier = std::find_if(m_fields.all.begin(), field, [&](const Field& other) {
         return std::ranges::find_first_of(other.positions, field->positions) != other.positions.end();
      });
      if(earlier == field) {
         continue;
      }
      const std::string fault = m_name + ": the columns '" + earlier->part.column + "' and '" + field->part.column +
                                "' are read from one source, so its value would count twice";
      if(plan.version != PlanVersion::First) {
         throw TableError(fault);
      }
      m_job.reporter.warn(fault);
   }
}

void SourceTable::restart(Input input) {
   const std::vector<std::string> wanted = m_selection.columns();
   const auto positions = [&] {
      std::vector<size_t> all(wanted.size());
      std::ranges::transform(wanted, all.begin(),
                             [&](const std::string& column) { return m_table->position_of(column); });
      return all;
   };
   const std::vector<size_t> earlier = positions();
   m_table.emplace(std::move(input), m_job.reading, wanted, m_silence);
   if(positions() != earlier) {
      throw TableError(m_name + ": the file changed while it was read");
   }
   m_is_rereading = true;
}

Selection following(const Plan& plan, Selection selection) {
   selection.match_keys.clear();
   selection.planned = columns_in(plan);
   selection.conventions.dates.keeps_partial = plan.version != PlanVersion::First;
   return selection;
}

}  // namespace pkeet::tables
