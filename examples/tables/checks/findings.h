#pragma once

#include "examples/tables/checks/fields.h"
#include "examples/tables/checks/frequent_values.h"

#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace pkeet::tables {

/// Gathers what is wrong or doubtful among a plain table's values, and says it in a few lines. It names lines and
/// columns, and never a value.
class Findings final {
   public:
      Findings(std::string file, const Fields& fields, Reporter& reporter);

      /// One value for each field. Throws TableError for one that is ambiguous.
      void add_row(size_t line, std::span<const Value> values);

      /// With the hash of what the row has for the match key in that place, or for that column of a plan.
      void add_hash(size_t line, size_t place, uint64_t hash) { m_frequent[place].add(hash, line); }

      /// Throws TableError if a column's dates are in another order than the user gave.
      void check_date_orders() const;

      void report();

      size_t unreadable() const { return m_unreadable_count; }

   private:
      /// A count of lines, and the first few.
      struct Lines {
            void add(size_t line);
            std::string describe() const;

            size_t count = 0;
            std::vector<size_t> first;
      };

      struct Unreadable {
            size_t shown = 0;
            Lines rest;
      };

      struct Column {
            std::map<std::string, Unreadable> unreadable;  // By cause.
            std::map<Doubt, Lines> doubts;
            size_t usable = 0;
            size_t fits_order = 0;
            Lines contradicts_order;
      };

      void add_unreadable(size_t line, size_t field, const std::string& cause);
      void report_empty_columns() const;
      void report_doubts() const;
      void report_frequent_values();

      std::string m_file;
      const Fields& m_fields;
      Reporter& m_reporter;
      std::vector<Column> m_columns;           // By field.
      std::vector<FrequentValues> m_frequent;  // By match key, or by column of a plan.
      size_t m_rows = 0;
      size_t m_unreadable_count = 0;
};

}  // namespace pkeet::tables
