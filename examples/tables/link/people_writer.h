#pragma once

#include "examples/tables/csv/job.h"
#include "examples/tables/link/people.h"

#include <span>
#include <string>

namespace pkeet::tables {

/// Writes a line for each row. There is a name for each table.
void write_people(const Job& job, const SketchedRows& rows, const People& people, std::span<const std::string> names);

/// Says how many people each table has, and how many it shares: with each other table, if there are few.
void summarize_people(const SketchedRows& rows,
                      const People& people,
                      std::span<const std::string> names,
                      Reporter& reporter);

}  // namespace pkeet::tables
