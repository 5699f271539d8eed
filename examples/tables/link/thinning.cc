#include "examples/tables/link/thinning.h"

#include "absl/container/flat_hash_map.h"

#include <algorithm>
#include <functional>
#include <string_view>

namespace pkeet::tables {

namespace {

/// A column is coarse if two rows agree on it more often than once in so many times.
constexpr uint64_t least_variety = 4;

using Wholes = std::vector<uint32_t>;

/// By column, and then by the rows that are taken.
template <typename IsTaken>
std::vector<Wholes> wholes_of(const HashedRows& rows, IsTaken is_taken) {
   std::vector<Wholes> wholes(rows.columns());
   for(Wholes& of_column : wholes) {
      of_column.reserve(rows.size());
   }
   for(Ordinal row = 0; row < rows.size(); ++row) {
      for(size_t column = 0; column < wholes.size() && is_taken(row); ++column) {
         wholes[column].push_back(rows[row][column].whole);
      }
   }
   return wholes;
}

std::vector<bool> find_identical_rows(const HashedRows& rows) {
   std::vector<uint64_t> hashes(rows.size());
   for(Ordinal row = 0; row < rows.size(); ++row) {
      hashes[row] =
         std::hash<std::string_view>()({reinterpret_cast<const char*>(rows[row].data()), rows[row].size_bytes()});
   }
   std::vector<bool> is_copy(rows.size());
   for(const Repeat& repeat : find_repeats(hashes)) {
      is_copy[repeat.row] = repeat.earlier != Repeat::first;
   }
   return is_copy;
}

uint64_t count_filled(const Wholes& values) {
   return values.size() - static_cast<size_t>(std::ranges::count(values, 0U));
}

bool is_coarse(const Wholes& values) {
   absl::flat_hash_map<uint32_t, uint32_t> counts;
   uint64_t agreeing = 0;
   for(const uint32_t value : values) {
      agreeing += value != 0 ? counts[value]++ : 0;
   }
   const uint64_t filled = count_filled(values);
   return agreeing * least_variety > filled * (filled - 1) / 2;
}

bool mostly_copies(const Wholes& values, const Wholes& original) {
   uint64_t equal = 0;
   for(size_t row = 0; row < values.size(); ++row) {
      equal += values[row] != 0 && values[row] == original[row] ? 1U : 0U;
   }
   return 2 * equal > count_filled(values);
}

Recurrence compare_rows(HashedRow first, HashedRow second) {
   size_t compared = 0;
   size_t unlike = 0;
   for(size_t column = 0; column < first.size() && 5 * unlike <= first.size(); ++column) {
      if(!first[column].is_missing() && !second[column].is_missing()) {
         ++compared;
         unlike += are_alike(first[column], second[column]) ? 0U : 1U;
      }
   }
   return unlike == 0 ? Recurrence::Sure : 5 * unlike <= compared ? Recurrence::Likely : Recurrence::No;
}

}  // namespace

std::vector<size_t> telling_columns(const HashedRows& rows) {
   const std::vector<bool> is_copy = find_identical_rows(rows);
   const std::vector<Wholes> wholes = wholes_of(rows, [&](Ordinal row) { return !is_copy[row]; });
   std::vector<size_t> telling;
   for(size_t column = 0; column < wholes.size(); ++column) {
      const auto is_original = [&](size_t earlier) { return mostly_copies(wholes[column], wholes[earlier]); };
      if(!is_coarse(wholes[column]) && std::ranges::none_of(telling, is_original)) {
         telling.push_back(column);
      }
   }
   return telling;
}

std::vector<Recurrence> find_recurrences(const HashedRows& rows, std::span<const size_t> telling) {
   const std::vector<Wholes> wholes = wholes_of(rows, [](Ordinal /*row*/) { return true; });
   std::vector<Recurrence> recurrences(rows.size(), Recurrence::No);
   const auto compare = [&](Ordinal earlier, Ordinal row) {
      if(recurrences[row] != Recurrence::Sure) {
         recurrences[row] = std::max(recurrences[row], compare_rows(rows[earlier], rows[row]));
      }
      return recurrences[row] != Recurrence::Sure;
   };

   std::vector<uint64_t> both(rows.size());
   for(size_t i = 0; i < telling.size(); ++i) {
      for(const size_t other : telling.subspan(i + 1)) {
         std::ranges::transform(wholes[telling[i]], wholes[other], both.begin(),
                                [](uint64_t a, uint64_t b) { return a == 0 || b == 0 ? 0 : a << 32 | b; });
         const std::vector<Repeat> repeats = find_repeats(both);
         for(const Repeat& repeat : repeats) {
            meet_neighbours(repeats, repeat, compare);
         }
      }
   }
   return recurrences;
}

HashedRows thinned(HashedRows rows, std::span<const Recurrence> recurrences, Recurrence least) {
   std::vector<bool> is_kept(rows.size());
   for(Ordinal row = 0; row < rows.size(); ++row) {
      is_kept[row] = recurrences[row] < least;
   }
   rows.keep_only(is_kept);
   return rows;
}

}  // namespace pkeet::tables
