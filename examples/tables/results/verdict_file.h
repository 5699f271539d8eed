#pragma once

#include "examples/tables/csv/table_reader.h"
#include "examples/tables/results/row_register.h"

namespace pkeet::tables {

/// The columns of a file of verdicts.
constexpr std::array<const char*, 4> columns_of_a_pair = {"table_a", "id_a", "table_b", "id_b"};
constexpr const char* verdict_column = "verdict";

/// A line with a verdict.
struct Statement {
      Verdict verdict;

      /// It takes back what earlier runs were told of the pair, and says nothing itself.
      bool is_undoing = false;

      /// For messages.
      std::string source;
};

/// Reads the lines that have a verdict, as a spreadsheet may have saved them. Throws TableError.
std::vector<Statement> read_verdicts(Input input, const ReadOptions& options, RowRegister& known, Reporter& reporter);

/// Writes the verdicts on rows that are present, in a form that can be read back. Returns their number.
size_t write_verdicts(const Output& output, RowRegister& known);

}  // namespace pkeet::tables
