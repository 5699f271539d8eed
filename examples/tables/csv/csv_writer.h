#pragma once

#include "examples/tables/csv/io.h"

#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// Quotes the text if need be. If a spreadsheet would run it as a formula, an apostrophe guards it.
void append_cell(std::string_view text, std::string& line);

/// The cells as one row, without a line end.
std::string line_of(const std::vector<std::string>& cells);

/// The text that a CSV reader finds in the cell that append_cell writes.
std::string with_formula_guard(std::string_view text);

/// Removes the apostrophe that append_cell adds.
void remove_formula_guard(std::string& text);

/// Gathers lines into large writes. Only whole lines go out, so that a file can still be added to after a run that
/// stops.
class LineWriter final {
   public:
      explicit LineWriter(Output output) : m_output(std::move(output)) {}

      /// Adds the line end.
      void write(std::string_view line);

      void finish();

   private:
      Output m_output;
      std::string m_pending;
};

}  // namespace pkeet::tables
