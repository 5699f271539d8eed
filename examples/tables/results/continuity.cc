#include "examples/tables/results/continuity.h"

#include "absl/strings/str_cat.h"

#include <utility>

namespace pkeet::tables {

namespace {

/// Corrections, and even a new plan, split far fewer.
constexpr size_t least_suspect_splits = 10;
constexpr double least_suspect_share_of_splits = 0.25;

}  // namespace

void note_settings(std::span<const LinkedTable> tables,
                   const std::string& project,
                   double min_probability,
                   State& state,
                   Reporter& reporter) {
   const auto warn = [&](const std::string& what) { reporter.warn("the previous results " + what); };
   const bool has_previous = !state.tables.empty();
   if(const std::string earlier = std::exchange(state.project, project); has_previous && earlier != project) {
      warn("were for " + (earlier.empty() ? "no project" : "the project '" + earlier + "'") +
           ", so these pseudonyms are unrelated to theirs");
   }
   if(const double earlier = std::exchange(state.min_probability, min_probability);
      has_previous && earlier != min_probability) {
      warn(absl::StrCat("had --min-probability ", earlier, ", and this run has ", min_probability));
   }

   std::set<std::string> lacking = std::exchange(state.tables, {});
   const std::set<std::string> distinct = std::exchange(state.distinct_tables, {});
   const std::set<std::string> same_id = std::exchange(state.same_id_tables, {});
   for(const LinkedTable& table : tables) {
      lacking.erase(table.name);
      state.tables.insert(table.name);
      if(table.is_distinct) {
         state.distinct_tables.insert(table.name);
      } else if(distinct.contains(table.name)) {
         warn("took " + table.name + " for distinct, and this run does not");
      }
      if(table.ids_are_people) {
         state.same_id_tables.insert(table.name);
      } else if(same_id.contains(table.name)) {
         warn("had --same-id " + table.name + ", and this run has not");
      }
   }
   for(const std::string& name : lacking) {
      warn("have a table '" + name +
           "' and this run has none, so its rows count as withdrawn; if it was renamed, name it as before");
   }
}

void summarize_changes(const Numbering& numbering, Reporter& reporter) {
   const ChangeCounts counts = numbering.count_changes();
   std::string text = "since the previous results";
   for(size_t kind = 0; kind < counts.size(); ++kind) {
      absl::StrAppend(&text, kind == 0 ? ": " : ", ", counts[kind], " ", change_names[kind]);
   }
   reporter.note(text);
   if(const size_t splits = counts[Change::Split];
      splits >= least_suspect_splits &&
      static_cast<double>(splits) >
         least_suspect_share_of_splits * static_cast<double>(numbering.numbers_with_several_rows)) {
      reporter.warn(count_of(splits, "split") + " among the " + std::to_string(numbering.numbers_with_several_rows) +
                    " people who had several rows; if a table's ids were renumbered or two tables' names swapped, "
                    "pseudonyms have passed to other people, and these results must not be used");
   }
}

}  // namespace pkeet::tables
