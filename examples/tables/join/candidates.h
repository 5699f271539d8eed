// The first step of a join: the pairs of ids that agree on some match key.
#pragma once

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/join/shared_values.h"

#include <span>
#include <vector>

namespace pkeet::tables {

using Hits = std::span<const SharedValues::Hit>;

/// An id of the first table, and the ids that share a value with it.
struct Candidates {
      Ordinal id = 0;
      std::vector<SharedValues::Hit> hits;

      /// Calls `visit(partner, hits)`, with one hit for each key on which the two agree.
      template <typename Visit>
      void for_each_partner(Visit visit) const {
         for(size_t start = 0, end = 0; start < hits.size(); start = end) {
            while(end < hits.size() && hits[end].partner == hits[start].partner) {
               ++end;
            }
            visit(hits[start].partner, Hits(hits).subspan(start, end - start));
         }
      }
};

/// Finds the candidates of each id. `work` runs in parallel, and `finish` in the order of the ids. Both get a Task,
/// which is Candidates or extends it, and is reused.
template <typename Task, typename Work, typename Finish>
void for_each_id(const SharedValues& values, size_t threads, Work work, Finish finish) {
   constexpr size_t bytes_of_a_pair = 32;
   Ordinal next = 0;
   const auto choose = [&](Task& task) -> size_t {
      task.id = next;
      return next < values.first_ids().size() ? 1 + bytes_of_a_pair * values.count_hits(next++) : 0;
   };
   const auto gather = [&](Task& task) {
      values.get_hits(task.id, task.hits);
      work(task);
   };
   botan_pkeet::parallel::run_pipeline<Task>(threads, choose, gather, finish);
}

}  // namespace pkeet::tables
