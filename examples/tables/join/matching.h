#pragma once

#include "examples/tables/join/comparisons.h"
#include "examples/tables/join/tagged_table.h"

#include <optional>

namespace pkeet::tables {

struct MatchOptions {
      /// Ignores a value that more ids of one table have.
      std::optional<size_t> max_repeats = std::nullopt;

      /// Keeps a pair only if each of its ids agrees on more keys with the other than with any third. For a join.
      bool best = false;

      /// Adds the number of keys that agree.
      bool scores = false;
};

/// Matches two tables that have been read, or one with itself. It writes the pairs, and reports on them.
size_t match(const Job& job,
             const std::vector<MatchKey>& keys,
             const TaggedTable& first,
             const TaggedTable& second,
             const Comparisons& comparisons,
             const MatchOptions& options);

}  // namespace pkeet::tables
