#include "examples/tables/link/agreement_counts.h"

#include "absl/container/flat_hash_map.h"

#include <algorithm>
#include <bit>
#include <functional>
#include <tuple>

namespace pkeet::tables {

namespace {

constexpr double guessed_chance_of_a_part = 0.1;

using PartHashes = std::tuple<uint32_t, uint32_t, uint32_t>;

void add_to(Agreeing& sum, const Agreeing& more) {
   sum = {sum.pairs + more.pairs, sum.possible + more.possible};
}

ColumnCounts count_column(const HashedRows& rows, size_t column) {
   // Values repeat, so each set of parts is counted over the distinct ones.
   absl::flat_hash_map<PartHashes, uint32_t> values;
   for(Ordinal row = 0; row < rows.size(); ++row) {
      if(const HashedValue& value = rows[row][column]; !value.is_missing()) {
         ++values[{value.parts[0], value.parts[1], value.parts[2]}];
      }
   }
   ColumnCounts counts = {};
   for(PartSet parts = 0; parts <= all_parts; ++parts) {
      absl::flat_hash_map<PartHashes, uint32_t> seen;
      for(const auto& [value, count] : values) {
         const auto [start, middle, end] = value;
         const PartHashes chosen = {(parts & 1) != 0 ? start : 0, (parts & 2) != 0 ? middle : 0,
                                    (parts & 4) != 0 ? end : 0};
         uint32_t& earlier = seen[chosen];
         counts.at(parts) += uint64_t{earlier} * count + uint64_t{count} * (count - 1) / 2;
         earlier += count;
      }
   }
   return counts;
}

}  // namespace

void Counts::add(const Counts& others) {
   by_parts.resize(others.by_parts.size());
   for(size_t column = 0; column < by_parts.size(); ++column) {
      std::ranges::transform(by_parts[column], others.by_parts[column], by_parts[column].begin(), std::plus());
   }
   by_rarity.resize(std::max(by_rarity.size(), others.by_rarity.size()));
   for(size_t column = 0; column < others.by_rarity.size(); ++column) {
      add_to(by_rarity[column].rare, others.by_rarity[column].rare);
      add_to(by_rarity[column].common, others.by_rarity[column].common);
   }
}

double chance_of(const ColumnCounts& counts, PartSet parts) {
   double guessed = guessed_pairs;
   for(int part = 0; part < std::popcount(parts); ++part) {
      guessed *= guessed_chance_of_a_part;
   }
   return (static_cast<double>(counts.at(parts)) + guessed) / (static_cast<double>(counts[0]) + guessed_pairs);
}

std::vector<ColumnCounts> count_by_parts(const HashedRows& rows) {
   std::vector<ColumnCounts> counts(rows.columns());
   for(size_t column = 0; column < counts.size(); ++column) {
      counts[column] = count_column(rows, column);
   }
   return counts;
}

std::vector<RarityCounts> count_by_rarity(const HashedRows& rows, const CommonValues& common) {
   std::vector<RarityCounts> counts(rows.columns());
   for(size_t column = 0; column < counts.size(); ++column) {
      absl::flat_hash_map<uint32_t, uint32_t> seen;
      uint64_t filled = 0;
      uint64_t common_rows = 0;
      for(Ordinal row = 0; row < rows.size(); ++row) {
         if(const HashedValue& value = rows[row][column]; !value.is_missing()) {
            const bool is_common = common.contains(column, value);
            (is_common ? counts[column].common : counts[column].rare).pairs += seen[value.whole]++;
            common_rows += is_common ? 1U : 0U;
            ++filled;
         }
      }
      counts[column].common.possible = common_rows * (filled - 1) / 2;
      counts[column].rare.possible = (filled - common_rows) * (filled - 1) / 2;
   }
   return counts;
}

}  // namespace pkeet::tables
