#pragma once

#include "examples/tables/csv/io.h"
#include "examples/tables/link/pattern.h"
#include "examples/tables/link/sketched_rows.h"

#include <vector>

namespace pkeet::tables {

/// A value that more rows than this have makes no candidates. Identical rows count as one.
constexpr size_t max_rows_of_a_value = 100;

/// The pairs of rows that share the value of a key.
///
/// So that many copies of a row do not make a square of pairs, the first stands for all, and is paired with itself.
/// That cannot be so among distinct people.
struct CandidatePairs {
      struct Pair {
            Index first;
            Index second;

            /// Its place in `patterns`.
            Index pattern;
      };

      /// How many pairs of rows it stands for.
      double weight_of(const Pair& pair) const {
         const double rows = weights[pair.first];
         return pair.first == pair.second ? rows * (rows - 1) / 2 : rows * weights[pair.second];
      }

      std::vector<Pair> pairs;
      std::vector<PatternCount> patterns;

      /// By row: how many it stands for, which is 0 if another stands for it.
      std::vector<Index> weights;

      /// The rows that have a crowded value, and those of them that have no other.
      size_t rows_in_crowds = 0;
      size_t rows_lost = 0;
};

/// If the people of each table are distinct, rows of one table are no candidates.
CandidatePairs find_candidates(const SketchedRows& rows, bool are_distinct, size_t threads, Reporter& reporter);

}  // namespace pkeet::tables
