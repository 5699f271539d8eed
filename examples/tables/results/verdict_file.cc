#include "examples/tables/results/verdict_file.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/csv/plain_table.h"
#include "examples/tables/results/row_names.h"

#include <algorithm>
#include <tuple>

namespace pkeet::tables {

namespace {

/// Our CSV quotes a text with spaces around it, or with a guard. A spreadsheet drops those quotes, and people add
/// spaces.
std::array<std::string, 3> readings_of(const Cell& cell) {
   std::string unguarded = cell.text;
   remove_formula_guard(unguarded);
   return {cell.is_quoted ? cell.text : unguarded, cell.text, std::string(id_in(cell))};
}

class VerdictReader final {
   public:
      VerdictReader(Input input, const ReadOptions& options, RowRegister& known, Reporter& reporter) :
            m_table(std::move(input), options, wanted_columns(), reporter), m_names(known), m_reporter(reporter) {}

      std::vector<Statement> read() {
         std::array<size_t, columns_of_a_pair.size()> places = {};
         std::ranges::transform(columns_of_a_pair, places.begin(),
                                [&](const char* name) { return m_table.position_of(name); });
         const size_t place_of_verdict = m_table.position_of(verdict_column);

         std::vector<Statement> statements;
         for(Row row; m_table.read(row);) {
            m_line = row.line;
            if(!row.fault.empty()) {
               fail(row.fault);
            }
            const auto [table_a, id_a, table_b, id_b] = places;
            m_keeps_zeros |= is_padded_number(row.cells[id_a].text) || is_padded_number(row.cells[id_b].text);
            if(const std::string word = fold_text(row.cells[place_of_verdict].text); !word.empty()) {
               if(word != "same" && word != "different" && word != "undo") {
                  fail("the verdict must be 'same', 'different', 'undo' or empty, not '" + word + "'");
               }
               const RowDigest first = find(row.cells[table_a], row.cells[id_a]);
               const RowDigest second = find(row.cells[table_b], row.cells[id_b]);
               statements.push_back({{std::min(first, second), std::max(first, second), word == "same"},
                                     word == "undo",
                                     m_table.name() + ", line " + std::to_string(m_line)});
            }
         }
         finish(statements.size());
         return statements;
      }

   private:
      static std::vector<std::string> wanted_columns() {
         std::vector<std::string> names(columns_of_a_pair.begin(), columns_of_a_pair.end());
         names.emplace_back(verdict_column);
         return names;
      }

      [[noreturn]] void fail(const std::string& cause) const { throw TableError(m_table.name(), m_line, cause); }

      RowDigest find(const Cell& table_cell, const Cell& id_cell) {
         for(const std::string& table : readings_of(table_cell)) {
            for(const std::string& id : readings_of(id_cell)) {
               if(const std::optional<RowDigest> digest = find(table, id, id_cell.is_quoted)) {
                  return *digest;
               }
            }
         }
         const std::string table(id_in(table_cell));
         if(!m_names.has_table(table)) {
            fail("no table is named '" + table + "'");
         }
         fail(table + " has no row '" + std::string(id_in(id_cell)) +
              "'; if a spreadsheet has made a number or a date of the id, import that column as text");
      }

      std::optional<RowDigest> find(const std::string& table, const std::string& id, bool is_quoted) {
         const std::vector<RowNames::Meant> fitting = m_names.meant_by(table, id, is_quoted);
         if(fitting.empty()) {
            return std::nullopt;
         }
         const bool is_exact = fitting.front().id == id;
         m_restored_ids += is_exact ? 0U : 1U;
         if(fitting.size() > 1) {
            const std::string doubt = "'" + id + "' of " + table + " may be '" + fitting[0].id + "' or '" +
                                      fitting[1].id +
                                      "', since a spreadsheet drops such zeros; write the whole id in quotes";
            if(!is_exact) {
               fail(doubt);
            }
            m_first_doubt = m_first_doubt.value_or(at_line(m_table.name(), m_line, doubt));
         }
         return fitting.front().digest;
      }

      void finish(size_t statements) {
         if(m_first_doubt && (!m_keeps_zeros || m_restored_ids > 0)) {
            throw TableError(*m_first_doubt);
         }
         if(m_restored_ids > 0) {
            m_reporter.note(m_table.name() + ": put back the zeros of " + count_of(m_restored_ids, "id"));
         }
         if(statements == 0) {
            m_reporter.warn(m_table.name() + ": no verdict is filled in");
         }
      }

      PlainTable m_table;
      RowNames m_names;
      Reporter& m_reporter;

      size_t m_line = 0;
      size_t m_restored_ids = 0;
      bool m_keeps_zeros = false;
      std::optional<std::string> m_first_doubt;
};

}  // namespace

std::vector<Statement> read_verdicts(Input input, const ReadOptions& options, RowRegister& known, Reporter& reporter) {
   // The flags of the dialect are the encrypted tables'.
   const ReadOptions reading = {
      .encoding = options.encoding, .allow_multiline = options.allow_multiline, .backslashes = false};
   return VerdictReader(std::move(input), reading, known, reporter).read();
}

size_t write_verdicts(const Output& output, RowRegister& known) {
   std::vector<std::tuple<Ordinal, Ordinal, bool>> present;
   for(const Verdict& verdict : known.state().verdicts) {
      const std::span<const KnownRow> first = known.find(verdict.first);
      const std::span<const KnownRow> second = known.find(verdict.second);
      if(!first.empty() && !second.empty() && first.front().is_present() && second.front().is_present()) {
         present.emplace_back(std::min(first.front().row, second.front().row),
                              std::max(first.front().row, second.front().row), verdict.is_same);
      }
   }
   std::ranges::sort(present);

   const RowNames names(known);
   LineWriter writer(output);
   writer.write(line_of({columns_of_a_pair.begin(), columns_of_a_pair.end()}) + "," + verdict_column);
   for(const auto& [first, second, is_same] : present) {
      std::string line;
      names.append(first, line);
      names.append(second, line);
      writer.write(line.append(is_same ? "same" : "different"));
   }
   writer.finish();
   return present.size();
}

}  // namespace pkeet::tables
