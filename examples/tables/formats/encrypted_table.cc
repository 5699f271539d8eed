#include "examples/tables/formats/encrypted_table.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_writer.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

using botan_pkeet::PKEET_Error;

ReadOptions utf8_by_default(ReadOptions options) {
   if(options.encoding.empty()) {
      options.encoding = "UTF-8";
   }
   return options;
}

bool is_row(const Row& row) {
   // An id or a column's name could start with the mark, but would not be so long.
   constexpr size_t least_size = 292;
   return std::ranges::any_of(std::span(row.cells).subspan(1), [](const Cell& cell) {
      return trimmed(cell.text).starts_with(sealed_mark) && cell.text.size() >= least_size;
   });
}

bool is_header(const Row& row) {
   return std::ranges::any_of(row.cells, is_sealed_column_name, &Cell::text) && !is_row(row);
}

/// Sorting may have put rows above the header.
size_t header_shortfall(const Row& row) {
   return is_header(row) || is_row(row) ? 0 : 1;
}

}  // namespace

EncryptedTable::EncryptedTable(Input input, ReadOptions options, Reporter& reporter) :
      m_reader(std::move(input),
               utf8_by_default(std::move(options)),
               {encrypted_limits, header_shortfall, sealed_mark},
               reporter) {
   if(is_row(m_reader.header())) {
      find_late_header();
   } else {
      parse_header();
   }
}

// Capsule rows cannot be told until the header is known, but they have no id, and are few.
void EncryptedTable::find_late_header() {
   std::optional<Row> header;
   std::vector<Row> without_id;
   m_spool.emplace();
   Row row = m_reader.header();
   do {
      if(!header && is_header(row)) {
         header = row;
      } else if(row.cells.front().text.empty()) {
         without_id.push_back(row);
      }
      m_spool->add(row);
   } while(m_reader.read(row));

   if(header) {
      m_reader.set_header(*header);
   }
   parse_header();
   for(Row& candidate : without_id) {
      m_format->take_capsule(candidate);
   }
}

void EncryptedTable::parse_header() {
   const Row& header = m_reader.header();
   if(!is_header(header)) {
      throw TableError(name(), header.line, "not an encrypted table: it lacks the header that encrypt-csv writes");
   }
   m_layout = layout_of(header, name());
   m_format = make_reader(m_layout);
}

std::string EncryptedTable::header_line() const {
   std::vector<std::string> names;
   for(const Cell& cell : m_reader.header().cells) {
      remove_formula_guard(names.emplace_back(cell.text));
   }
   return line_of(names);
}

std::vector<std::string> EncryptedTable::clear_cells(const Row& row) const {
   std::vector<std::string> cells = {id_of(row)};
   for(const size_t position : std::span(m_layout.clear_positions).subspan(1)) {
      remove_formula_guard(cells.emplace_back(row.cells[position].text));
   }
   return cells;
}

std::string EncryptedTable::id_of(const Row& row) const {
   std::string id(m_format->id_text(row));
   remove_formula_guard(id);
   return id;
}

size_t EncryptedTable::read(EncryptedRow& row) {
   Row& csv = row.csv;
   do {
      if(!read_csv(csv)) {
         return 0;
      }
   } while(repeats_header(csv) || m_format->take_capsule(csv));

   row.batch = nullptr;
   row.is_end = m_format->is_end(csv);
   if(csv.fault.empty() && !row.is_end && trimmed(csv.cells[0].text).empty()) {
      csv.fault = "the id is empty";
   }
   size_t column = 0;
   while(csv.fault.empty() && !has_value(csv, column)) {
      if(++column == contents().size()) {
         csv.fault = "the row has no " + m_format->cell_name();
      }
   }
   try {
      row.batch = csv.fault.empty() ? m_format->batch_of(csv, column, [this] { spool_the_rest(); }) : nullptr;
   } catch(const PKEET_Error& error) {
      csv.fault = error.what();
   }

   return size_of(csv);
}

bool EncryptedTable::read_csv(Row& row) {
   const bool is_read = m_spool ? m_spool->take(row) : m_reader.read(row);
   if(is_read) {
      m_reader.check_width(row);
   }
   return is_read;
}

bool EncryptedTable::repeats_header(Row& row) const {
   const Cell& last_sealed = row.cells[std::min(m_layout.sealed_positions.back(), row.cells.size() - 1)];
   if(!is_sealed_column_name(last_sealed.text) &&
      (row.fault.empty() || !is_sealed_column_name(row.cells.back().text))) {
      return false;
   }
   const auto is_same = [](std::span<const Cell> some, std::span<const Cell> others) {
      const auto folded = [](const Cell& cell) { return fold_text(cell.text); };
      return std::ranges::equal(some, others, {}, folded, folded);
   };
   const std::span<const Cell> header = m_reader.header().cells;
   const std::span<const Cell> cells = row.cells;
   if(is_same(cells, header)) {
      return true;
   }
   // What follows a row that was cut short is on the same line.
   if(cells.size() >= header.size() && is_same(cells.last(header.size() - 1), header.subspan(1))) {
      const std::string& joint = cells[cells.size() - header.size()].text;
      if(joint.ends_with(header.front().text) || joint.ends_with('"')) {
         row.fault = "the row was cut short by a run that stopped, and the header of a later run follows it";
         return false;
      }
   }
   throw TableError(name(), row.line, "a second header differs from the first; the two tables cannot share a file");
}

void EncryptedTable::spool_the_rest() {
   if(m_spool) {
      return;
   }
   m_spool.emplace();
   for(Row row; m_reader.read(row);) {
      if(!m_format->take_capsule(row)) {
         m_spool->add(row);
      }
   }
}

void warn_of_shared_batches(std::span<const EncryptedTable* const> tables, Reporter& reporter) {
   std::map<botan_pkeet::PKEET_BatchId, const EncryptedTable*> first_tables;
   for(const EncryptedTable* table : tables) {
      const EncryptedTable* earlier = nullptr;
      for(const auto& [id, batch] : table->batches()) {
         if(const auto [first, is_new] = first_tables.try_emplace(id, table); !is_new) {
            earlier = first->second;
         }
      }
      if(earlier != nullptr) {
         reporter.warn(earlier->name() + " and " + table->name() +
                       ": they share a batch, so one table seems to be given twice, and its rows match themselves");
      }
   }
}

}  // namespace pkeet::tables
