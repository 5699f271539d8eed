// Works on a stream of rows with several threads, in bounded memory, keeping their order.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace pkeet::tables {

/// Each stage is told which slot to use. `read` returns false at the end.
struct SlotStages {
      std::function<bool(size_t)> read;
      std::function<void(size_t)> work;
      std::function<void(size_t)> write;
};

void run_slots(size_t threads, size_t slots, const SlotStages& stages);

/// Takes each row through three stages. `read` and `write` see the rows in order, one at a time, but may overlap with
/// each other; `work` runs in parallel. `read` returns the bytes that the row will occupy, or 0 at the end.
/// Rows are reused. The first exception stops the work and reaches the caller.
template <typename Row, typename Read, typename Work, typename Write>
void run_pipeline(size_t threads, Read read, Work work, Write write) {
   // Enough that the threads seldom meet at a lock, and little enough to stay in a core's cache.
   static constexpr size_t batch_bytes = size_t{1} << 18;
   static constexpr size_t batch_rows = 64;

   struct Batch {
         std::vector<Row> rows;
         size_t count = 0;
   };

   std::vector<Batch> batches(2 * threads + 1);
   bool has_ended = false;

   const auto fill = [&](size_t slot) {
      Batch& batch = batches[slot];
      batch.count = 0;
      for(size_t bytes = 0; !has_ended && bytes < batch_bytes && batch.count < batch_rows;) {
         if(batch.count == batch.rows.size()) {
            batch.rows.emplace_back();
         }
         const size_t size = read(batch.rows[batch.count]);
         has_ended = size == 0;
         batch.count += has_ended ? 0 : 1;
         bytes += size;
      }
      return batch.count > 0;
   };
   const auto on_each_row = [&batches](auto& stage) {
      return [&batches, &stage](size_t slot) {
         for(size_t row = 0; row < batches[slot].count; ++row) {
            stage(batches[slot].rows[row]);
         }
      };
   };
   run_slots(threads, batches.size(), {fill, on_each_row(work), on_each_row(write)});
}

}  // namespace pkeet::tables
