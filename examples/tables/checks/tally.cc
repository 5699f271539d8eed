#include "examples/tables/checks/tally.h"

namespace pkeet::tables {

size_t Tally::count_row() {
   m_reporter.progress(m_file, m_read + 1);
   return m_read++;
}

void Tally::refuse(size_t row, size_t line, const Refusal& refusal) {
   ++m_refused;
   if(m_run && m_run->cause == refusal.cause && m_run->last_row + 1 == row) {
      m_run->last_line = line;
      m_run->last_row = row;
      return;
   }
   end_run();
   m_run = {refusal.cause, line, line, row};
   if(!refusal.comes_in_runs) {
      end_run();
   }
}

void Tally::report_loss(size_t line, const std::string& cause) {
   ++m_losses;
   m_reporter.note(at_line(m_file, line, cause));
}

void Tally::end_refusals() {
   if(m_read > 0 && m_refused == m_read) {
      throw TableError(m_run ? describe(*m_run) : m_file + ": every row was refused");
   }
   end_run();
}

void Tally::summarize(const std::string& remark) const {
   m_reporter.note(m_file + ": " + count_of(m_read, "row") + " read, " + std::to_string(m_skipped) + " skipped, " +
                   std::to_string(m_refused) + " refused" + (m_losses > 0 ? "; incomplete" : "") + remark);
}

std::string Tally::describe(const Run& run) const {
   return at_lines(m_file, run.first_line, run.last_line, run.cause);
}

void Tally::end_run() {
   if(m_run) {
      m_reporter.note(describe(*m_run));
      m_run.reset();
   }
}

}  // namespace pkeet::tables
