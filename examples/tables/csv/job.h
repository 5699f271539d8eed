#pragma once

#include "examples/tables/csv/io.h"
#include "examples/tables/csv/table_reader.h"

namespace pkeet::tables {

/// What every operation on tables is given. Each returns how many faults it reported and worked around: rows that it
/// refused, and batches that lack rows. Or it throws TableError, after which its output is incomplete.
struct Job {
      ReadOptions reading;
      size_t threads;
      Output output;
      Reporter& reporter;
};

}  // namespace pkeet::tables
