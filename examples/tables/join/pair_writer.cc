#include "examples/tables/join/pair_writer.h"

#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/join/candidates.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

/// The output for one id of the first table.
struct PairLines : Candidates {
      std::string lines;
      PairCounts counts;
};

void count_groups(Hits hits, std::span<const size_t> group_of_key, std::vector<size_t>& by_group) {
   for(size_t i = 0; i < hits.size(); ++i) {
      const size_t group = group_of_key[hits[i].key];
      by_group[group] += i == 0 || group != group_of_key[hits[i - 1].key] ? 1U : 0U;
   }
}

}  // namespace

PairCounts write_pairs(const Job& job,
                       const SharedValues& values,
                       const Choice& choice,
                       std::span<const size_t> group_of_key,
                       bool with_scores) {
   const size_t groups = group_of_key.back() + 1;
   const auto make_lines = [&](PairLines& task) {
      task.lines.clear();
      task.counts.written = 0;
      task.counts.dropped = 0;
      task.counts.by_group.assign(groups, 0);
      task.for_each_partner([&](Ordinal partner, Hits hits) {
         if(!choice.keeps(task.id, partner, hits.size())) {
            ++task.counts.dropped;
            return;
         }
         task.lines.append(task.counts.written++ == 0 ? "" : "\n");
         append_cell(values.first_ids()[task.id], task.lines);
         task.lines += ',';
         append_cell(values.second_ids()[partner], task.lines);
         if(with_scores) {
            task.lines.append(",").append(std::to_string(hits.size()));
         }
         count_groups(hits, group_of_key, task.counts.by_group);
      });
   };

   LineWriter writer(job.output);
   PairCounts total = {0, 0, std::vector<size_t>(groups)};
   const auto write_lines = [&](const PairLines& task) {
      if(task.counts.written > 0) {
         writer.write(task.lines);
      }
      total.written += task.counts.written;
      total.dropped += task.counts.dropped;
      std::ranges::transform(total.by_group, task.counts.by_group, total.by_group.begin(), std::plus());
   };
   writer.write(with_scores ? "id_a,id_b,score" : "id_a,id_b");
   for_each_id<PairLines>(values, job.threads, make_lines, write_lines);
   writer.finish();
   return total;
}

}  // namespace pkeet::tables
