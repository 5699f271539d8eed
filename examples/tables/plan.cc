#include "examples/tables/plan.h"

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/checks/findings.h"
#include "examples/tables/checks/tally.h"
#include "examples/tables/contents.h"
#include "examples/tables/link/key_choice.h"
#include "examples/tables/link/plan_file.h"

namespace pkeet::tables {

namespace {

struct SampledRow {
      Row csv;
      std::vector<Value> values;
      RowParts parts;
      Draft draft;
};

RowSample sample_of(const Job& job, PlainTable& table, const Fields& fields, const Plan& plan, Tally& tally) {
   RowSample sample(plan.columns.size());
   Findings findings(table.name(), fields, job.reporter);
   const auto read = [&](SampledRow& row) { return table.read(row.csv) ? sizeof(row) + size_of(row.csv) : 0; };
   const auto normalize = [&](SampledRow& row) {
      row.values.clear();
      row.draft.hashes.clear();
      if(row.csv.fault.empty()) {
         for(const Field& field : fields.all) {
            row.values.push_back(field.read(row.csv));
         }
         hash_values(row.values, row.draft);
         row.parts.assign(plan, row.values);
      }
   };
   const auto count = [&](const SampledRow& row) {
      const size_t number = tally.count_row();
      findings.add_row(row.csv.line, row.values);
      for(const auto& [column, hash] : row.draft.hashes) {
         findings.add_hash(row.csv.line, column, hash);
      }
      row.csv.fault.empty() ? sample.add(row.parts) : tally.refuse(number, row.csv.line, {row.csv.fault});
   };
   botan_pkeet::parallel::run_pipeline<SampledRow>(job.threads, read, normalize, count);
   tally.end_refusals();
   findings.check_date_orders();
   findings.report();
   return sample;
}

}  // namespace

size_t plan_table(const Job& job, Input input, const Selection& selection, const PlanRequest& request) {
   Plan plan = request.plan;
   check_columns(plan.columns);
   const Selection planned = following(plan, selection);
   PlainTable table(std::move(input), job.reading, planned.columns(), job.reporter);
   Tally tally(table.name(), job.reporter);
   const RowSample sample = sample_of(job, table, Fields(table, planned), plan, tally);
   if(sample.rows() == 0) {
      throw TableError(table.name() + ": the table has no rows to plan by");
   }
   if(request.all_rows.value_or(sample.rows()) < sample.rows()) {
      throw TableError("--rows counts the rows of all tables, and " + table.name() + " alone has " +
                       std::to_string(sample.rows()));
   }

   const size_t all_rows = std::max(request.all_rows.value_or(2 * sample.rows()), least_rows_for_chances);
   plan.keys = choose_keys(plan, sample, all_rows, request.keys);
   check_plan(plan);
   job.output(to_json(plan));
   tally.summarize("; " + count_of(plan.keys.size(), "key") + " for up to " + count_of(all_rows, "row") + " in all");
   return tally.faults();
}

}  // namespace pkeet::tables
