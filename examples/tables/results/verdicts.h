#pragma once

#include "examples/tables/link/facts.h"
#include "examples/tables/results/verdict_file.h"

namespace pkeet::tables {

/// Adds the statements to the register's verdicts, and gives the facts their circles. Verdicts on withdrawn rows still
/// bind the others. A contradiction is a TableError.
void apply_verdicts(std::vector<Statement> statements, RowRegister& known, Facts& facts, Reporter& reporter);

}  // namespace pkeet::tables
