#pragma once

#include "examples/tables/csv/io.h"
#include "examples/tables/link/copies.h"
#include "examples/tables/link/pattern.h"

#include <vector>

namespace pkeet::tables {

/// The pairs of proxies that share the value of a key. One that stands for several rows is paired with itself too.
struct CandidatePairs {
      struct Pair {
            Ordinal first;
            Ordinal second;

            /// Its place in `patterns`.
            Ordinal pattern;
      };

      /// How many pairs of rows it stands for, counting those within a table.
      double weight_of(const Pair& pair) const {
         const double rows = copies.weight_of(pair.first);
         return pair.first == pair.second ? rows * (rows - 1) / 2 : rows * copies.weight_of(pair.second);
      }

      Copies copies;
      std::vector<Pair> pairs = {};
      std::vector<PatternCount> patterns = {};

      /// The rows that have a crowded value, and those of them that have no other.
      size_t rows_in_crowds = 0;
      size_t rows_lost = 0;
};

/// If the people of each table are distinct, rows of one table are no candidates.
CandidatePairs find_candidates(const SketchedRows& rows, bool are_distinct, size_t threads, Reporter& reporter);

}  // namespace pkeet::tables
