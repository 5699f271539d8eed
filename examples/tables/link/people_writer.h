#pragma once

#include "examples/tables/csv/io.h"
#include "examples/tables/link/people.h"

namespace pkeet::tables {

/// With four decimals, rounded down, so that a link below a bar never shows as reaching it. For 0 it adds nothing.
void append_probability(float probability, std::string& line);

/// What is written of each person. The weakest link is a column only if it is given.
struct PersonColumns {
      std::function<size_t(Ordinal person)> number = [](Ordinal person) { return person + size_t{1}; };
      std::function<float(Ordinal person)> weakest = nullptr;
};

/// Writes a line for each row.
void write_people(const Output& output, const SketchedRows& rows, const People& people, const PersonColumns& columns);

/// Says how many people each table has, and how many it shares: with each other table, if there are few.
void summarize_people(const SketchedRows& rows, const People& people, Reporter& reporter);

}  // namespace pkeet::tables
