#pragma once

#include "examples/tables/checks/ids.h"

#include <algorithm>
#include <span>
#include <string>

namespace pkeet::tables {

/// Past this, a line for each pair of tables would bury the rest.
constexpr size_t most_tables_in_pairs = 10;

/// What is known of a table besides its rows.
struct TableTraits {
      /// For the output.
      std::string name = {};

      /// It has nobody twice, unless under one id where that means one person.
      bool is_distinct = false;

      /// Its rows with one id are one person.
      bool ids_are_people = false;

      /// It was encrypted without ids, so its rows go by their places. The loader finds that out.
      bool is_numbered = false;
};

/// The rows of all tables are numbered through, in the order of the tables.
struct LinkedTable : TableTraits {
      Ordinal start = 0;
      Ordinal end = 0;
};

inline Ordinal table_of(Ordinal row, std::span<const LinkedTable> tables) {
   return static_cast<Ordinal>(std::ranges::upper_bound(tables, row, {}, &LinkedTable::end) - tables.begin());
}

}  // namespace pkeet::tables
