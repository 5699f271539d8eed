#pragma once

#include "examples/tables/csv/io.h"
#include "examples/tables/link/copies.h"
#include "examples/tables/link/pattern.h"
#include "examples/tables/link/sketched_rows.h"

#include <vector>

namespace pkeet::tables {

/// Among the proxies that share a key's value, each meets only the next so many, which keeps the work linear.
constexpr size_t window = 16;

/// The pairs of proxies that have met. One that stands for several rows is paired with itself too.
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

      /// The same, but for those within a distinct table.
      double possible_pairs_of(const Pair& pair) const;

      Copies copies;
      std::vector<Pair> pairs = {};

      /// The pairs of a very frequent value count for less here, or one patient would outweigh all the others.
      std::vector<PatternCount> patterns = {};

      /// By row: the most proxies with which it shares a value, if those are too many to all meet, and otherwise 0.
      std::vector<Ordinal> crowds = std::vector<Ordinal>(copies.rows());
};

/// Rows of one distinct table are no candidates.
CandidatePairs find_candidates(const SketchedRows& rows, const Plan& plan, size_t threads, Reporter& reporter);

}  // namespace pkeet::tables
