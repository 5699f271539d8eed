#pragma once

#include "examples/tables/csv/job.h"
#include "examples/tables/link/people.h"

namespace pkeet::tables {

/// Writes a line for each row.
void write_people(const Job& job, const SketchedRows& rows, const People& people);

/// Says how many people each table has, and how many it shares: with each other table, if there are few.
void summarize_people(const SketchedRows& rows, const People& people, Reporter& reporter);

}  // namespace pkeet::tables
