#include "examples/tables/link/hashed_rows.h"

#include "absl/container/flat_hash_map.h"
#include "absl/hash/hash.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace pkeet::tables {

void HashedRows::replace(size_t place, HashedRow row) {
   std::ranges::copy(row, &m_values[place * m_columns]);
}

void HashedRows::keep_only(const std::vector<bool>& is_kept) {
   size_t kept = 0;
   for(size_t row = 0; row < is_kept.size(); ++row) {
      if(is_kept[row] && kept++ != row) {
         replace(kept - 1, (*this)[row]);
      }
   }
   m_values.resize(kept * m_columns);
}

void RowSample::add(HashedRow row) {
   if(++m_rows <= max_sampled_rows) {
      m_kept.add(row);
   } else if(const size_t place = m_random() % m_rows; place < max_sampled_rows) {
      m_kept.replace(place, row);
   }
   for(size_t column = 0; column < row.size(); ++column) {
      m_filled[column] += row[column].is_missing() ? 0U : 1U;
   }
}

ValueSample::ValueSample(HashedRows rows, size_t column) : m_kept(std::move(rows)), m_column(column) {
   drop_unwanted();
}

void ValueSample::add(HashedRow row) {
   while(wants(row) && m_kept.size() >= max_sampled_rows) {
      m_last_hash /= 2;
      drop_unwanted();
   }
   if(wants(row)) {
      m_kept.add(row);
   }
}

void ValueSample::drop_unwanted() {
   std::vector<bool> is_wanted(m_kept.size());
   for(size_t row = 0; row < is_wanted.size(); ++row) {
      is_wanted[row] = wants(m_kept[row]);
   }
   m_kept.keep_only(is_wanted);
}

std::vector<Repeat> find_repeats(std::span<const uint64_t> values) {
   // Most values occur once. Two bits for each slot of a sieve rule those out, far faster than a map would.
   struct Sieve {
         uint64_t once;
         uint64_t twice;
   };

   std::vector<Sieve> sieve(std::bit_ceil(values.size() / 4 + 1));
   const auto slot_of = [&](uint64_t value) {
      const size_t hash = absl::Hash<uint64_t>()(value);
      return std::pair(&sieve[hash / 64 & (sieve.size() - 1)], uint64_t{value != 0} << hash % 64);
   };
   size_t suspects = 0;
   for(const uint64_t value : values) {
      const auto [slot, bit] = slot_of(value);
      suspects += (slot->once & ~slot->twice & bit) != 0 ? 1U : 0U;
      slot->twice |= slot->once & bit;
      slot->once |= bit;
   }

   std::vector<Repeat> repeats;
   absl::flat_hash_map<uint64_t, Ordinal> lasts(2 * suspects);
   for(Ordinal row = 0; row < values.size(); ++row) {
      if(const auto [slot, bit] = slot_of(values[row]); (slot->twice & bit) != 0) {
         Ordinal& last = lasts.try_emplace(values[row], Repeat::first).first->second;
         repeats.push_back({row, std::exchange(last, static_cast<Ordinal>(repeats.size()))});
      }
   }
   return repeats;
}

}  // namespace pkeet::tables
