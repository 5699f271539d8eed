#include "examples/tables/link.h"

#include "examples/tables/link/odds.h"
#include "examples/tables/link/people_writer.h"
#include "examples/tables/link/table_loader.h"

namespace pkeet::tables {

namespace {

double pairs_among(size_t rows) {
   return static_cast<double>(rows) * (static_cast<double>(rows) - 1) / 2;
}

Population population_of(const SketchedRows& rows, const LinkOptions& options) {
   Population population = {static_cast<double>(rows.size()), pairs_among(rows.size())};
   for(size_t table = 0; table < rows.tables() && options.distinct; ++table) {
      population.possible_pairs -= pairs_among(rows.start_of(table + 1) - rows.start_of(table));
   }
   return population;
}

std::string describe_unlinkable(const SketchedRows& rows, const CandidatePairs& candidates) {
   size_t without_key = 0;
   for(Ordinal row = 0; row < rows.size(); ++row) {
      without_key += rows.keys_of(row) == 0 ? 1U : 0U;
   }
   return count_of(without_key, "row") + " had no key; " + count_of(candidates.rows_lost, "row") + " lost to crowds" +
          (candidates.rows_in_crowds > 0
              ? ", of " + std::to_string(candidates.rows_in_crowds) + " that share a key's value with over " +
                   std::to_string(max_rows_of_a_value)
              : "");
}

}  // namespace

size_t link_tables(const Job& job, std::vector<Input> inputs, const Authority& authority, const LinkOptions& options) {
   std::vector<std::string> names(inputs.size());
   std::ranges::transform(inputs, names.begin(), &Input::name);
   TableLoader loader(job, std::move(inputs), authority);
   const std::unique_ptr<const SketchedRows> rows = loader.load();

   CandidatePairs candidates = find_candidates(*rows, options.distinct, job.threads, job.reporter);
   const std::string unlinkable = describe_unlinkable(*rows, candidates);
   const Model model =
      learn_model(loader.summary().plan, loader.summary().counts, candidates.patterns, population_of(*rows, options));
   const ScoredPairs scored = score_pairs(std::move(candidates), model);
   const People people = find_people(scored, options.min_probability);
   write_people(job, *rows, people, names);

   size_t faults = 0;
   for(const Tally& tally : loader.tallies()) {
      tally.summarize();
      faults += tally.faults();
   }
   summarize_people(*rows, people, names, job.reporter);
   job.reporter.note(unlinkable);
   if(options.distinct && rows->tables() == 1) {
      job.reporter.warn("--distinct says that the one table has nobody twice, so there was nothing to find");
   }
   return faults;
}

}  // namespace pkeet::tables
