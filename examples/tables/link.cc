#include "examples/tables/link.h"

#include "examples/tables/link/column_doubts.h"
#include "examples/tables/link/people_writer.h"
#include "examples/tables/results/continuity.h"
#include "examples/tables/results/verdicts.h"
#include "examples/tables/results/warning_log.h"

#include "absl/container/flat_hash_map.h"

namespace pkeet::tables {

namespace {

/// With fewer, the chance of an agreement is mostly a guess.
constexpr double least_counted_pairs = 10 * guessed_pairs;

double pairs_among(size_t rows) {
   return static_cast<double>(rows) * (static_cast<double>(rows) - 1) / 2;
}

Population population_of(const SketchedRows& rows) {
   Population population = {static_cast<double>(rows.size()), pairs_among(rows.size())};
   for(const LinkedTable& table : rows.tables()) {
      population.possible_pairs -= table.is_distinct ? pairs_among(table.end - table.start) : 0;
   }
   return population;
}

std::vector<Bond> bonds_of_ids(const SketchedRows& rows) {
   std::vector<Bond> bonds;
   for(const LinkedTable& table : rows.tables()) {
      absl::flat_hash_map<std::string_view, Ordinal> firsts;
      for(Ordinal row = table.start; row < table.end && table.ids_are_people; ++row) {
         if(const auto [first, is_new] = firsts.try_emplace(rows.id_of(row), row); !is_new) {
            bonds.push_back({first->second, row});
         }
      }
   }
   return bonds;
}

/// Only the pairs within a batch are counted, and a plan of the first version brings none of its own.
void warn_of_small_batches(const TableLoader& loader, const SketchedRows& rows, Reporter& reporter) {
   double counted = 0;
   for(const ColumnCounts& counts : loader.summary().counts.by_parts) {
      counted = std::max(counted, static_cast<double>(counts[0]));
   }
   double within_tables = 0;
   for(const LinkedTable& table : rows.tables()) {
      within_tables += pairs_among(table.end - table.start);
   }
   if(loader.summary().plan.version == PlanVersion::First && loader.batches() > rows.tables().size() &&
      counted < std::min(least_counted_pairs, within_tables / 4)) {
      reporter.warn(
         "the batches have too few pairs of rows to show how varied the columns are, so many links may be false; "
         "encrypt each table in one run, or use a plan of version 2 ('pkeet plan --method 2')");
   }
}

size_t count_without_key(const SketchedRows& rows) {
   size_t count = 0;
   for(Ordinal row = 0; row < rows.size(); ++row) {
      count += rows.first_key(row) == SketchedRows::no_key ? 1U : 0U;
   }
   return count;
}

/// Reading it comes first, since the tables take long.
std::optional<State> earlier_state(const LinkOptions& options) {
   if(options.results && options.results->previous) {
      return State::read(*options.results->previous);
   }
   return options.results || !options.verdicts.empty() ? std::optional(State::fresh()) : std::nullopt;
}

void take_verdicts(const Job& job, const LinkOptions& options, RowRegister& known, Facts& facts) {
   std::vector<Statement> statements;
   for(const Input& file : options.verdicts) {
      std::ranges::move(read_verdicts(file, job.reading, known, job.reporter), std::back_inserter(statements));
   }
   apply_verdicts(std::move(statements), known, facts, job.reporter);
}

/// Returns the number of faults.
size_t summarize(const TableLoader& loader, const Linkage& linkage, Reporter& reporter) {
   const SketchedRows& rows = linkage.rows;
   size_t faults = 0;
   for(const Tally& tally : loader.tallies()) {
      tally.summarize();
      faults += tally.faults();
   }
   summarize_people(rows, linkage.people, reporter);
   reporter.note(count_of(count_without_key(rows), "row") + " had no key");
   warn_of_empty_columns(rows, linkage.plan, reporter);
   warn_of_disagreeing_columns(rows, linkage.plan, loader.summary().counts, linkage.scored.candidates, reporter);
   warn_of_small_batches(loader, rows, reporter);
   if(const LinkedTable& first = rows.tables().front(); rows.tables().size() == 1 && first.is_distinct) {
      reporter.warn("--distinct says that the one table has nobody twice, so there was nothing to find");
   }
   return faults;
}

}  // namespace

size_t link_tables(const Job& given_job,
                   std::vector<TableToLink> tables,
                   const Authority& authority,
                   const LinkOptions& options) {
   WarningLog log(given_job.reporter);
   const Job job = {given_job.reading, given_job.threads, given_job.output, log};
   std::optional<State> earlier = earlier_state(options);
   TableLoader loader(job, std::move(tables), authority);
   const std::unique_ptr<SketchedRows> rows = loader.load();
   const auto& [plan, counts] = loader.summary();

   Facts facts = {bonds_of_ids(*rows)};
   std::optional<RowRegister> known;
   if(earlier) {
      const bool must_follow = !options.verdicts.empty() || options.results->previous;
      take_verdicts(job, options, known.emplace(std::move(*earlier), *rows, must_follow, log), facts);
      rows->set_apart([&](Ordinal row) { return facts.circles.contains(row); });
   }

   CandidatePairs candidates = find_candidates(*rows, plan, job.threads, log);
   const Model model = learn_model(plan, counts, candidates.patterns, population_of(*rows));
   const ScoredPairs scored = score_pairs(std::move(candidates), model);
   const People people = find_people(scored, facts, options.min_probability);
   const Linkage linkage = {*rows, plan, facts, model, scored, people, options.min_probability};
   if(!options.results) {
      write_people(job.output, *rows, people, {});
      return summarize(loader, linkage, log);
   }

   const Numbering numbering = number_people(people, known->state());
   if(job.output) {
      write_people(job.output, *rows, people, {[&](Ordinal person) { return numbering.identities[person].number; }});
   }
   const size_t faults = summarize(loader, linkage, log);
   note_settings(rows->tables(), options.results->project, options.min_probability, known->state(), log);
   if(options.results->previous) {
      summarize_changes(numbering, log);
   }
   write_folder(*options.results, linkage, *known, numbering, {.warnings = log.warnings(), .faults = faults});
   return faults;
}

}  // namespace pkeet::tables
