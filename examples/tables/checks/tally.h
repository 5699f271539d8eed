#pragma once

#include "examples/tables/csv/io.h"

#include <optional>
#include <string>

namespace pkeet::tables {

/// Why a row takes no part.
struct Refusal {
      std::string cause;

      /// A missing key or a wrong context hits whole runs of rows. Each run is reported once.
      bool comes_in_runs = false;
};

/// Counts one table's rows, and reports those that are refused or missing.
class Tally final {
   public:
      Tally(std::string file, Reporter& reporter) : m_file(std::move(file)), m_reporter(reporter) {}

      /// Returns the row's number, from 0.
      size_t count_row();

      void count_skipped() { ++m_skipped; }

      void refuse(size_t row, size_t line, const Refusal& refusal);

      void report_loss(size_t line, const std::string& cause);

      /// Throws TableError if there were rows and all were refused.
      void end_refusals();

      void summarize(const std::string& remark = "") const;

      size_t rows_read() const { return m_read; }

      size_t faults() const { return m_refused + m_losses; }

   private:
      struct Run {
            std::string cause;
            size_t first_line;
            size_t last_line;
            size_t last_row;
      };

      std::string describe(const Run& run) const;
      void end_run();

      std::string m_file;
      Reporter& m_reporter;
      size_t m_read = 0;
      size_t m_skipped = 0;
      size_t m_refused = 0;
      size_t m_losses = 0;
      std::optional<Run> m_run;
};

}  // namespace pkeet::tables
