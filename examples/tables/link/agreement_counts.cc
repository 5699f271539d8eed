#include "examples/tables/link/agreement_counts.h"

#include "absl/container/flat_hash_map.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace pkeet::tables {

namespace {

constexpr size_t sample_size = 100'000;
constexpr double guessed_pairs = 1000;
constexpr double guessed_chance_of_a_part = 0.1;

}  // namespace

double chance_of(const ColumnCounts& counts, PartSet parts) {
   double guessed = guessed_pairs;
   for(int part = 0; part < std::popcount(parts); ++part) {
      guessed *= guessed_chance_of_a_part;
   }
   return (static_cast<double>(counts.at(parts)) + guessed) / (static_cast<double>(counts[0]) + guessed_pairs);
}

double chance_of(const std::vector<ColumnCounts>& counts, const PlanKey& key) {
   double chance = 1;
   for(size_t column = 0; column < counts.size(); ++column) {
      chance *= chance_of(counts[column], key.at(column));
   }
   return chance;
}

void RowSample::add(const RowParts& row) {
   const size_t place = ++m_rows <= sample_size ? m_rows - 1 : m_random() % m_rows;
   if(place == m_present.size() && place < sample_size) {
      m_present.emplace_back();
      for(std::vector<Hashes>& hashes : m_hashes) {
         hashes.emplace_back();
      }
   }
   for(size_t column = 0; column < m_hashes.size(); ++column) {
      m_filled[column] += row.has(column) ? 1U : 0U;
      if(place < sample_size) {
         std::copy_n(&row.hashes[column * parts_of_a_value], parts_of_a_value, m_hashes[column][place].begin());
      }
   }
   if(place < sample_size) {
      m_present[place] = row.present;
   }
}

std::vector<ColumnCounts> RowSample::count() const {
   std::vector<ColumnCounts> counts(m_hashes.size());
   for(size_t column = 0; column < counts.size(); ++column) {
      // Values repeat, so each set of parts is counted over the distinct ones.
      absl::flat_hash_map<Hashes, uint64_t> values;
      for(size_t row = 0; row < m_present.size(); ++row) {
         if((m_present[row] >> column & 1) != 0) {
            ++values[m_hashes[column][row]];
         }
      }
      for(PartSet parts = 0; parts <= all_parts; ++parts) {
         absl::flat_hash_map<Hashes, uint64_t> rows;
         for(const auto& [value, count] : values) {
            Hashes chosen = {};
            for(size_t part = 0; part < parts_of_a_value; ++part) {
               chosen.at(part) = (parts >> part & 1) != 0 ? value.at(part) : 0;
            }
            uint64_t& earlier = rows[chosen];
            counts[column].at(parts) += earlier * count + count * (count - 1) / 2;
            earlier += count;
         }
      }
   }
   return counts;
}

}  // namespace pkeet::tables
