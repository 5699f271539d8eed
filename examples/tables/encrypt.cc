#include "examples/tables/encrypt.h"

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/checks/doubts.h"
#include "examples/tables/checks/findings.h"
#include "examples/tables/checks/ids.h"
#include "examples/tables/checks/tally.h"
#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/formats/continuation.h"
#include "examples/tables/formats/format.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

/// Past this, a table in format 1 is worth a word about batches.
constexpr size_t large_table_size = 10'000'000;

using botan_pkeet::parallel::cache_line;

struct Task {
      Row csv;
      size_t number = 0;
      std::string id;
      std::vector<Value> values;            // By field.
      std::vector<std::string_view> clear;  // The id and the kept cells.
      Plaintext plaintext;

      /// The keys that have a value, each with the hash of its message.
      std::vector<std::pair<size_t, uint64_t>> hashes;

      std::string line;
      size_t sealed_size = 0;
};

std::vector<std::string> columns_in(const Selection& selection) {
   std::vector<std::string> columns;
   const auto add = [&](const std::string& column) {
      if(std::ranges::count(columns, column) == 0) {
         columns.push_back(column);
      }
   };
   if(selection.id) {
      add(*selection.id);
   }
   std::ranges::for_each(selection.kept, add);
   for(const MatchKey& key : selection.keys) {
      std::ranges::for_each(key, add, &MatchKeyPart::column);
   }
   return columns;
}

class TableEncryptor final {
   public:
      TableEncryptor(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& public_key,
                     const Agreement& agreement,
                     Format format) :
            m_job(job),
            m_table(std::move(input), job.reading, columns_in(selection), job.reporter),
            m_fields(m_table, selection),
            m_layout{format, m_fields.keys},
            m_format(make_writer(m_layout, public_key, agreement)),
            m_writer(job.output),
            m_tally(m_table.name(), job.reporter),
            m_findings(m_table.name(), m_fields, job.reporter) {
         if(selection.id) {
            m_id_position = m_table.position_of(*selection.id);
         }
         for(const std::string& column : selection.kept) {
            if(const size_t position = m_table.position_of(column); !is_clear(position)) {
               m_kept_positions.push_back(position);
            }
         }
      }

      size_t run(const std::optional<EarlierTable>& earlier) {
         if(!earlier) {
            m_writer.write(header());
         } else {
            if(!m_id_position) {
               throw TableError("--append needs --id: the numbers of the new rows would be those of the old");
            }
            check_continuation(earlier->input, header(), m_format->contexts(), m_job.reporter);
            if(!earlier->ends_with_line_end) {
               m_writer.write("");
            }
         }
         write_batch_row(m_format->first_cell());
         botan_pkeet::parallel::run_pipeline<Task>(
            m_job.threads, [&](Task& row) { return read(row); }, [&](Task& row) { encrypt(row); },
            [&](Task& row) { write(row); });
         m_tally.end_refusals();
         m_findings.check_date_orders();
         m_findings.report();
         if(m_read > 0 && m_written == 0) {
            throw TableError(m_table.name() + ": no row has a usable match key, so nothing would match");
         }
         write_batch_row(m_format->last_cell());
         m_writer.finish();

         warn_of_mistakes();
         const size_t unreadable = m_findings.unreadable();
         m_tally.summarize(unreadable == 0 ? "" : "; " + count_of(unreadable, "value") + " unreadable");
         return m_tally.faults();
      }

   private:
      bool is_clear(size_t position) const {
         return position == m_id_position || std::ranges::count(m_kept_positions, position) > 0;
      }

      std::string clear_name(size_t position) const {
         std::string name = m_table.column_name(position);
         if(is_key_column_name(name)) {
            throw TableError(m_table.name() + ": the column '" + name + "' is named like one of ciphertexts");
         }
         return name;
      }

      std::string header() const {
         std::vector<std::string> names = {m_id_position ? clear_name(*m_id_position) : "row"};
         for(const size_t position : m_kept_positions) {
            names.push_back(clear_name(position));
         }
         for(size_t key = 0; key < m_layout.keys.size(); ++key) {
            names.push_back(m_layout.name_of(key));
         }
         return line_of(names);
      }

      void write_batch_row(const std::optional<std::string>& cell) {
         if(cell) {
            m_writer.write(
               std::string(1 + m_kept_positions.size(), ',').append(*cell).append(m_fields.keys.size() - 1, ','));
         }
      }

      size_t read(Task& row) {
         if(!m_table.read(row.csv)) {
            return 0;
         }
         ++m_read;
         row.number = m_table.row_number();
         size_t size = m_fields.keys.size() * m_format->cell_size();
         for(const Cell& cell : row.csv.cells) {
            size += sizeof(cell) + cell.text.size();
         }
         return size;
      }

      void encrypt(Task& row) const {
         Row& csv = row.csv;
         row.values.clear();
         row.hashes.clear();
         if(csv.fault.empty()) {
            row.id = m_id_position ? std::string(id_in(csv.cells[*m_id_position])) : std::to_string(row.number);
            csv.fault = trimmed(row.id).empty() ? "the id is empty" : "";
         }
         if(!csv.fault.empty()) {
            return;
         }
         for(const Field& field : m_fields.all) {
            row.values.push_back(read_cell(field.normalizer, csv.cells[field.position].text));
         }

         row.line.clear();
         row.clear.assign(1, row.id);
         append_cell(row.id, row.line);
         for(const size_t position : m_kept_positions) {
            row.line += ',';
            append_cell(row.clear.emplace_back(csv.cells[position].text), row.line);
         }
         const size_t clear_size = row.line.size();
         for(size_t key = 0; key < m_fields.keys.size(); ++key) {
            row.line += ',';
            if(make_message(key, row)) {
               row.hashes.emplace_back(key, std::hash<std::string>()(row.plaintext.message));
               m_format->append(key, row.plaintext, row.clear, row.line);
            }
            if(row.line.size() > encrypted_limits.row) {
               throw TableError(m_table.name(), csv.line, "encrypted, the row would be past the limit of 64 MiB");
            }
         }
         row.sealed_size = row.line.size() - clear_size;
      }

      /// False if the key has no value.
      bool make_message(size_t key, Task& row) const {
         row.plaintext.message.clear();
         for(const size_t field : m_fields.of_key[key]) {
            if(!row.values[field].is_usable()) {
               return false;
            }
            row.plaintext.message.append(row.values[field].text).push_back(value_separator);
         }
         row.plaintext.message.pop_back();
         if(row.plaintext.message.size() > max_key_size) {
            throw TableError(m_table.name(), row.csv.line, "a match key is past the limit of 1 MiB");
         }
         return true;
      }

      void write(Task& row) {
         const size_t line = row.csv.line;
         const size_t number = m_tally.count_row();
         m_findings.add_row(line, row.values);
         if(!row.csv.fault.empty()) {
            m_tally.refuse(number, line, {row.csv.fault});
            return;
         }
         if(row.hashes.empty()) {
            m_tally.count_skipped();
            return;
         }
         for(const auto& [key, hash] : row.hashes) {
            m_findings.add_message(line, key, hash);
         }
         if(m_id_position) {
            m_ids.add(row.id, line);
         }
         m_writer.write(row.line);
         ++m_written;
         if(m_format->cell_size() > record_cell_size && m_size <= large_table_size) {
            suggest_batch(row);
         }
      }

      void suggest_batch(const Task& row) {
         m_size += row.line.size() + 1;
         m_size_as_batch +=
            row.line.size() - row.sealed_size + row.hashes.size() * record_cell_size + m_fields.keys.size() + 1;
         if(m_size > large_table_size) {
            m_job.reporter.note("the encrypted table has passed 10 MB; with --batch, its rows would take about " +
                                std::to_string(m_size_as_batch / m_written) + " bytes each instead of " +
                                std::to_string(m_size / m_written) + ", and far less time");
         }
      }

      void warn_of_mistakes() {
         m_ids.finish(m_job.threads, m_table.name(), m_job.reporter);
         if(m_read == 0) {
            m_job.reporter.warn(m_table.name() + ": the table has no rows, so nothing will match");
         }
         for(const Field& field : m_fields.all) {
            if(is_clear(field.position)) {
               m_job.reporter.warn(
                  m_table.name() + ": " +
                  field.in_column("part of a match key, but --id or --keep also writes it unencrypted"));
            }
         }
      }

      const Job& m_job;

      // The three stages run at once, so what each writes has cache lines of its own.
      alignas(cache_line) PlainTable m_table;
      size_t m_read = 0;

      alignas(cache_line) Fields m_fields;
      std::optional<size_t> m_id_position;
      std::vector<size_t> m_kept_positions;
      Layout m_layout;
      std::unique_ptr<FormatWriter> m_format;

      alignas(cache_line) LineWriter m_writer;
      Tally m_tally;
      Findings m_findings;
      Ids m_ids;
      size_t m_written = 0;
      size_t m_size = 0;
      size_t m_size_as_batch = 0;
};

}  // namespace

size_t encrypt_table(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& key,
                     const Agreement& agreement,
                     Format format,
                     const std::optional<EarlierTable>& earlier) {
   return TableEncryptor(job, std::move(input), selection, key, agreement, format).run(earlier);
}

}  // namespace pkeet::tables
