// What a curious tester can do with the sketches, beyond linking.
#pragma once

#include "examples/tables/link/disjoint_sets.h"
#include "examples/tables/link/sketched_rows.h"

#include <cstring>
#include <map>
#include <vector>

namespace pkeet::tables {

/// By row, a number for its chain. Two rows are chained if they share a key's value and look equal in the column.
inline std::vector<Ordinal> chains_in(const SketchedRows& rows, size_t column) {
   const SketchShape shape = rows.shape();
   const EntryStore& store = *rows.entries();
   DisjointSets chains(rows.size());
   std::vector<uint8_t> entries;
   for(size_t bucket = 0; bucket < store.buckets(); ++bucket) {
      store.get(bucket, entries);
      std::map<std::pair<uint64_t, uint32_t>, Ordinal> firsts;
      for(size_t start = 0; start < entries.size(); start += store.stored_size()) {
         Ordinal row = 0;
         uint32_t parts = 0;
         std::memcpy(&row, &entries[start + shape.entry_size()], sizeof(row));
         std::memcpy(&parts, &entries[start + shape.value_size() + column * shape.column_size()], parts_of_a_value);
         if((rows.present(row) >> column & 1) != 0) {
            chains.unite(firsts.try_emplace({shape.value_in(&entries[start]), parts}, row).first->second, row);
         }
      }
   }
   std::vector<Ordinal> numbers(rows.size());
   for(Ordinal row = 0; row < rows.size(); ++row) {
      numbers[row] = chains.root_of(row);
   }
   return numbers;
}

}  // namespace pkeet::tables
