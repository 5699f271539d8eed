#include "examples/tables/encrypted_table.h"

#include "examples/tables/base64.h"
#include "examples/tables/characters.h"
#include "examples/tables/csv_writer.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

using botan_pkeet::PKEET_Error;

/// The base64 of a record's magic, version and batch id.
constexpr size_t batch_prefix_size = 28;

ReadOptions utf8_by_default(ReadOptions options) {
   if(options.encoding.empty()) {
      options.encoding = "UTF-8";
   }
   return options;
}

bool is_row(const Record& record) {
   // An id or a column's name could start with the mark, but would not be so long.
   constexpr size_t least_size = 300;
   return std::ranges::any_of(std::span(record.cells).subspan(1), [](const Cell& cell) {
      return trimmed(cell.text).starts_with(sealed_mark) && cell.text.size() >= least_size;
   });
}

bool is_header(const Record& record) {
   return std::ranges::any_of(record.cells, is_key_column_name, &Cell::text) && !is_row(record);
}

/// Sorting may have put rows above the header.
size_t header_shortfall(const Record& record) {
   return is_header(record) || is_row(record) ? 0 : 1;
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
   std::optional<Record> header;
   std::vector<Record> without_id;
   m_spool.emplace();
   Record row = m_reader.header();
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
   for(Record& candidate : without_id) {
      take_capsule(candidate);
   }
}

void EncryptedTable::parse_header() {
   const Record& header = m_reader.header();
   if(!is_header(header)) {
      throw TableError(name(), header.line, "not an encrypted table: it lacks the header that encrypt-csv writes");
   }
   for(size_t position = 0; position < header.cells.size(); ++position) {
      const std::string& text = header.cells[position].text;
      if(is_key_column_name(text)) {
         KeyColumn column = parse_key_column_name(text, name(), header.line);
         if(!m_keys.empty() && column.format != m_format) {
            throw TableError(name(), header.line, "damaged header: it mixes two formats");
         }
         m_format = column.format;
         m_keys.push_back(std::move(column.key));
         m_key_positions.push_back(position);
      } else if(position == 0 || !trimmed(text).empty()) {
         m_clear_positions.push_back(position);
      }
   }
   if(m_key_positions.front() == 0) {
      throw TableError(name(), header.line, "damaged header: the first column must be the id");
   }
}

std::string EncryptedTable::header_line() const {
   std::vector<std::string> names;
   for(const Cell& cell : m_reader.header().cells) {
      remove_formula_guard(names.emplace_back(cell.text));
   }
   return line_of(names);
}

std::vector<std::string> EncryptedTable::clear_cells(const Record& row) const {
   std::vector<std::string> cells = {id_of(row)};
   for(const size_t position : std::span(m_clear_positions).subspan(1)) {
      remove_formula_guard(cells.emplace_back(row.cells[position].text));
   }
   return cells;
}

std::string EncryptedTable::id_of(const Record& row) const {
   // A record is bound to the id with its spaces, which a database writes out without quotes.
   std::string id(m_format == Format::Batches ? std::string_view(row.cells[0].text) : id_in(row.cells[0]));
   remove_formula_guard(id);
   return id;
}

size_t EncryptedTable::read(EncryptedRow& row) {
   Record& record = row.record;
   do {
      if(!read_record(record)) {
         return 0;
      }
   } while(repeats_header(record) || take_capsule(record));

   row.batch = nullptr;
   row.is_end = is_batch_row(record);
   if(record.fault.empty() && !row.is_end && trimmed(record.cells[0].text).empty()) {
      record.fault = "the id is empty";
   }
   size_t key = 0;
   while(record.fault.empty() && !has_value(record, key)) {
      if(++key == m_keys.size()) {
         record.fault = m_format == Format::Batches ? "the row has no record" : "the row has no ciphertext";
      }
   }
   if(record.fault.empty() && m_format == Format::Batches) {
      try {
         row.batch = &batch_of(record, key);
      } catch(const PKEET_Error& error) {
         record.fault = error.what();
      }
   }

   size_t size = 0;
   for(const Cell& cell : record.cells) {
      size += cell.text.size() + 1;
   }
   return size;
}

bool EncryptedTable::read_record(Record& row) {
   const bool is_read = m_spool ? m_spool->take(row) : m_reader.read(row);
   if(is_read) {
      m_reader.check_width(row);
   }
   return is_read;
}

std::string_view EncryptedTable::sealed_text(const Record& row, size_t key) const {
   return m_key_positions[key] < row.cells.size() ? trimmed(row.cells[m_key_positions[key]].text) : "";
}

void EncryptedTable::get_sealed(const Record& row, size_t key, std::vector<uint8_t>& sealed) const {
   if(!decode_base64(sealed_text(row, key), sealed)) {
      const std::string what = m_format == Format::Batches ? "record" : "ciphertext";
      throw PKEET_Error(PKEET_Error::Cause::Malformed, "damaged or truncated " + what + ": not valid base64");
   }
}

bool EncryptedTable::repeats_header(Record& row) const {
   const Cell& last_key = row.cells[std::min(m_key_positions.back(), row.cells.size() - 1)];
   if(!is_key_column_name(last_key.text) && (row.fault.empty() || !is_key_column_name(row.cells.back().text))) {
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

/// Whether the row is laid out as a capsule's or an end record's. A column that was added later may fill a kept cell.
bool EncryptedTable::is_batch_row(const Record& row) const {
   if(m_format != Format::Batches || !row.fault.empty() || !trimmed(row.cells[0].text).empty()) {
      return false;
   }
   for(size_t key = 0; key < m_keys.size(); ++key) {
      if(has_value(row, key) != (key == 0)) {
         return false;
      }
   }
   return true;
}

/// False if the row is not a sound capsule's. A damaged one gets a fault.
bool EncryptedTable::take_capsule(Record& row) {
   if(!is_batch_row(row) || sealed_text(row, 0).starts_with(record_mark)) {
      return false;
   }
   std::vector<uint8_t> capsule;
   if(!decode_base64(sealed_text(row, 0), capsule)) {
      row.fault = "damaged or truncated capsule: not valid base64";
      return false;
   }
   try {
      const botan_pkeet::PKEET_BatchId id = botan_pkeet::inspect_capsule(capsule).batch_id;
      // Other threads may be reading a batch that has its capsule.
      if(Batch& batch = m_batches[id]; batch.capsule.empty()) {
         batch = {id, std::move(capsule), row.line};
      }
      return true;
   } catch(const PKEET_Error& error) {
      row.fault = std::string("bad capsule: ") + error.what();
      return false;
   }
}

const Batch& EncryptedTable::batch_of(const Record& row, size_t key) {
   const std::string_view prefix = sealed_text(row, key).substr(0, batch_prefix_size);
   if(m_last_batch == nullptr || prefix != m_last_batch_prefix) {
      std::vector<uint8_t> record;
      get_sealed(row, key, record);
      const botan_pkeet::PKEET_BatchId id = botan_pkeet::inspect_record(record).batch_id;
      if(!m_batches.contains(id) && !m_spool) {
         spool_the_rest();
      }
      m_last_batch = &m_batches.try_emplace(id, Batch{id, {}, row.line}).first->second;
      m_last_batch_prefix = prefix;
   }
   return *m_last_batch;
}

void EncryptedTable::spool_the_rest() {
   m_spool.emplace();
   for(Record row; m_reader.read(row);) {
      if(!take_capsule(row)) {
         m_spool->add(row);
      }
   }
}

}  // namespace pkeet::tables
