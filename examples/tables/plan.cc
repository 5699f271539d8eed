#include "examples/tables/plan.h"

#include "examples/tables/kinds/scripts.h"
#include "examples/tables/link/key_choice.h"
#include "examples/tables/link/plan_file.h"
#include "examples/tables/link/thinning.h"
#include "examples/tables/source_table.h"

namespace pkeet::tables {

namespace {

/// In fewer rows than this, chances are too uncertain to plan by.
constexpr size_t least_rows_for_chances = 1000;

/// A plan of the first version is made just as it always was, from every row.
std::vector<ColumnCounts> counts_to_plan_by(const HashedRows& rows, PlanVersion version) {
   if(version == PlanVersion::First) {
      return count_by_parts(rows);
   }
   return count_by_parts(thinned(rows, find_recurrences(rows, telling_columns(rows)), Recurrence::Likely));
}

void suggest_latin(const Plan& plan,
                   std::span<const ScriptCensus> scripts,
                   const std::string& file,
                   Reporter& reporter) {
   for(size_t column = 0; column < scripts.size(); ++column) {
      if(scripts[column].is_mixed() || scripts[column].has_short_names()) {
         reporter.note(file + ": column '" + plan.columns[column].name + "': " +
                       (scripts[column].is_mixed() ? "it mixes scripts, which never match each other"
                                                   : "one wrong character spoils a short name in Chinese or Korean") +
                       "; the kind 'latin' compares the names in Latin letters");
      }
   }
}

}  // namespace

size_t plan_table(const Job& job, Input input, const Selection& selection, const PlanRequest& request) {
   Plan plan = request.plan;
   check_columns(plan);
   const Selection planned = following(plan, selection);
   SourceTable source(job, std::move(input), planned);
   RowSample sample(plan.columns.size());
   std::vector<ScriptCensus> scripts(plan.columns.size());
   source.read_parts(plan, [&](const RowParts& row) {
      sample.add(std::span(row.hashes).first(plan.columns.size()));
      for(size_t column = 0; column < scripts.size(); ++column) {
         if(row.has(column) && plan.columns[column].form.kind == Kind::Name) {
            scripts[column].add(row.wholes[column]);
         }
      }
   });
   if(sample.rows() == 0) {
      throw TableError(source.name() + ": the table has no rows to plan by");
   }
   if(request.all_rows.value_or(sample.rows()) < sample.rows()) {
      throw TableError("--rows counts the rows of all tables, and " + source.name() + " alone has " +
                       std::to_string(sample.rows()));
   }
   suggest_latin(plan, scripts, source.name(), job.reporter);

   const size_t all_rows = std::max(request.all_rows.value_or(2 * sample.rows()), least_rows_for_chances);
   const std::vector<ColumnCounts> counts = counts_to_plan_by(sample.kept(), plan.version);
   plan.keys = choose_keys(plan, counts, sample, all_rows, request.keys.value_or(usual_key_count(plan)));
   if(plan.version != PlanVersion::First) {
      plan.counts = counts;
   }
   check_plan(plan);
   job.output(to_json(plan));
   source.tally().summarize("; " + count_of(plan.keys.size(), "key") + " for up to " + count_of(all_rows, "row") +
                            " in all");
   if(plan.version == PlanVersion::First) {
      job.reporter.note(
         "this plan is of version 1; version 2 (--names, --identifier or --method 2) copes with institutions, twins, "
         "swapped names, partial dates and small batches");
   }
   return source.tally().faults();
}

}  // namespace pkeet::tables
