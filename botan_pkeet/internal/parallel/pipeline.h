// Works on a stream of rows with several threads, in bounded memory, keeping their order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace botan_pkeet::parallel {

/// The stages run at once, so what each changes must lie this far from what the others use. CPUs fetch lines in pairs.
constexpr size_t cache_line = 128;

/// Each stage is told which slot to use. `read` returns false at the end.
struct SlotStages {
      std::function<bool(size_t)> read;
      std::function<void(size_t)> work;
      std::function<void(size_t)> write;
};

/// Enough that a thread can go on while its last slots wait for their turn to be written.
constexpr size_t slots_per_thread = 3;

/// Each thread costs a stack and its slots, and more than this would only queue to read and write.
constexpr size_t max_threads = 256;

constexpr size_t threads_for(size_t requested) {
   return std::clamp<size_t>(requested, 1, max_threads);
}

constexpr size_t slots_for(size_t threads) {
   return slots_per_thread * threads_for(threads);
}

void run_slots(size_t threads, const SlotStages& stages);

/// Takes each row through three stages. `read` and `write` see the rows in order, one at a time, but may overlap with
/// each other; `work` runs in parallel. `read` returns the bytes that the row will occupy, or 0 at the end.
/// Rows are reused, until those of a slot have grown to about 1 MiB. The first exception stops the work and reaches
/// the caller.
template <typename Row, typename Read, typename Work, typename Write>
void run_pipeline(size_t threads, Read read, Work work, Write write) {
   // Enough that the threads seldom meet at a lock, and little enough to stay in a core's cache.
   static constexpr size_t slot_bytes = size_t{1} << 18;
   static constexpr size_t slot_rows = 1024;
   static constexpr size_t small_row_bytes = slot_bytes / slot_rows;
   static constexpr size_t max_kept_bytes = 4 * slot_bytes;

   struct alignas(cache_line) Slot {
         std::vector<Row> rows;
         std::vector<size_t> largest_sizes;  // Of each row, which may keep that much. Small ones count as 0.
         size_t kept_bytes = 0;              // Their sum.
         size_t count = 0;
   };

   std::vector<Slot> slots(slots_for(threads));
   bool has_ended = false;

   const auto fill = [&](size_t slot) {
      Slot& filled = slots[slot];
      filled.count = 0;
      for(size_t bytes = 0; !has_ended && bytes < slot_bytes && filled.count < slot_rows;) {
         if(filled.count == filled.rows.size()) {
            filled.rows.emplace_back();
            filled.largest_sizes.push_back(0);
         }
         const size_t size = read(filled.rows[filled.count]);
         if(size > small_row_bytes && size > filled.largest_sizes[filled.count]) {
            filled.kept_bytes += size - std::exchange(filled.largest_sizes[filled.count], size);
         }
         if(size == 0) {
            has_ended = true;
         } else {
            ++filled.count;
         }
         bytes += size;
      }
      return filled.count > 0;
   };
   const auto on_each_row = [&slots](auto& stage) {
      return [&slots, &stage](size_t slot) {
         for(size_t row = 0; row < slots[slot].count; ++row) {
            stage(slots[slot].rows[row]);
         }
      };
   };
   const auto write_and_free = [&](size_t slot) {
      on_each_row(write)(slot);
      // In time, every row that is reused would grow to the size of the largest.
      if(Slot& written = slots[slot]; written.kept_bytes > max_kept_bytes) {
         written = Slot();
      }
   };
   run_slots(threads, {fill, on_each_row(work), write_and_free});
}

}  // namespace botan_pkeet::parallel
