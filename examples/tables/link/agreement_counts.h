// How varied each column is, which says how much it means when two rows agree there.
#pragma once

#include "examples/tables/link/common_values.h"
#include "examples/tables/link/hashed_rows.h"

#include <vector>

namespace pkeet::tables {

/// For some of a column's values: the pairs of rows that have the same one of them, and the pairs that could.
struct Agreeing {
      uint64_t pairs = 0;
      uint64_t possible = 0;

      bool operator==(const Agreeing& other) const = default;
};

struct RarityCounts {
      Agreeing rare;
      Agreeing common;

      bool operator==(const RarityCounts& other) const = default;
};

/// Both are by column. With a plan of the first version, there are none by rarity.
struct Counts {
      /// They must be of one plan, unless these are still empty.
      void add(const Counts& others);

      std::vector<ColumnCounts> by_parts;
      std::vector<RarityCounts> by_rarity = {};
};

/// Where there are few pairs, a chance leans on a guess that counts as so many.
constexpr double guessed_pairs = 1000;

/// That two rows agree on those parts. The guess is a tenth for each part.
double chance_of(const ColumnCounts& counts, PartSet parts);

/// Both are by column.
std::vector<ColumnCounts> count_by_parts(const HashedRows& rows);
std::vector<RarityCounts> count_by_rarity(const HashedRows& rows, const CommonValues& common);

}  // namespace pkeet::tables
