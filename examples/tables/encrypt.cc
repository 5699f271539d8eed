#include "examples/tables/base64.h"
#include "examples/tables/csv_writer.h"
#include "examples/tables/ids.h"
#include "examples/tables/normalizer.h"
#include "examples/tables/pipeline.h"
#include "examples/tables/plain_table.h"
#include "examples/tables/tables.h"
#include "examples/tables/tally.h"

#include <botan/system_rng.h>

#include <algorithm>
#include <map>

namespace pkeet::tables {

namespace {

using Status = Value::Status;

struct Row {
      Record record;
      std::string id;

      /// One for each key; empty if the key has no value.
      std::vector<std::string> messages;

      /// Why, by the position of the column.
      std::map<size_t, std::string> unreadable;

      std::string line;

      bool has_key() const { return !std::ranges::all_of(messages, &std::string::empty); }
};

std::vector<std::string> columns_in(const Selection& selection) {
   std::vector<std::string> columns = {selection.id};
   columns.insert(columns.end(), selection.kept.begin(), selection.kept.end());
   for(const Key& key : selection.keys) {
      for(const KeyPart& part : key) {
         columns.push_back(part.column);
      }
   }
   return columns;
}

class TableEncryptor final {
   public:
      TableEncryptor(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& public_key,
                     const Agreement& agreement) :
            m_job(job),
            m_table(std::move(input), job.reading, columns_in(selection), job.reporter),
            m_normalizer(selection.date_order, selection.missing_markers),
            m_keys(selection.keys),
            m_clear_positions({m_table.position_of(selection.id)}),
            m_writer(job.output),
            m_tally(m_table.name(), job.reporter) {
         for(const std::string& column : selection.kept) {
            if(const size_t position = m_table.position_of(column); !is_clear(position)) {
               m_clear_positions.push_back(position);
            }
         }
         for(Key& key : m_keys) {
            std::vector<size_t>& positions = m_key_positions.emplace_back();
            for(KeyPart& part : key) {
               positions.push_back(m_table.position_of(part.column));
               part.column = m_table.column_name(positions.back());
            }
         }
         for(const botan_pkeet::PKEET_Context& context : contexts_of(m_keys, agreement)) {
            m_encryptors.push_back(std::make_unique<botan_pkeet::PKEET_Encryptor>(public_key, context));
         }
      }

      size_t run() {
         m_writer.write(header());
         run_pipeline<Row>(
            m_job.threads, [&](Row& row) { return read(row); }, [&](Row& row) { encrypt(row); },
            [&](const Row& row) { write(row); });
         m_tally.end_refusals();
         m_writer.finish();

         warn_of_mistakes();
         m_tally.summarize(m_unreadable == 0 ? "" : "; " + count_of(m_unreadable, "value") + " unreadable");
         return m_tally.refused();
      }

   private:
      bool is_clear(size_t position) const { return std::ranges::count(m_clear_positions, position) > 0; }

      std::string header() const {
         std::string line;
         for(const size_t position : m_clear_positions) {
            const std::string name = m_table.column_name(position);
            if(is_key_column_name(name)) {
               throw TableError(m_table.name() + ": the column '" + name + "' is named like one of ciphertexts");
            }
            append_cell(name, line);
            line += ',';
         }
         for(const Key& key : m_keys) {
            append_cell(key_column_name(key), line);
            line += ',';
         }
         line.pop_back();
         return line;
      }

      size_t read(Row& row) {
         Record& record = row.record;
         if(!m_table.read(record)) {
            return 0;
         }
         row.messages.clear();
         row.unreadable.clear();
         if(record.fault.empty()) {
            row.id = id_in(record.cells[m_clear_positions.front()]);
            record.fault = trimmed(row.id).empty() ? "the id is empty" : "";
         }

         // Normalising here, in order, makes the first ambiguous date the one that is reported.
         size_t size = 0;
         for(size_t key = 0; key < m_keys.size() && record.fault.empty(); ++key) {
            row.messages.push_back(message_for(key, row));
            size += m_encryptors[key]->ciphertext_length(row.messages.back().size()) / 3 * 4;
         }
         for(const Cell& cell : record.cells) {
            size += sizeof(cell) + cell.text.size();
         }
         return size;
      }

      std::string message_for(size_t key, Row& row) const {
         std::vector<std::string> values;
         for(size_t part = 0; part < m_keys[key].size(); ++part) {
            const size_t position = m_key_positions[key][part];
            Value value = m_normalizer.normalize(m_keys[key][part].kind, row.record.cells[position].text);
            if(value.status == Status::Usable) {
               values.push_back(std::move(value.text));
            } else if(value.status == Status::Unreadable) {
               row.unreadable.emplace(position, value.text);
            } else if(value.status == Status::Ambiguous) {
               throw TableError(m_table.name(), row.record.line, in_column(position, value.text));
            }
         }
         std::string message = values.size() == m_keys[key].size() ? join_values(values) : "";
         if(message.size() > max_key_size) {
            throw TableError(m_table.name(), row.record.line, "a key is past the limit of 1 MiB");
         }
         return message;
      }

      void encrypt(Row& row) const {
         if(!row.has_key()) {
            return;
         }
         row.line.clear();
         append_cell(row.id, row.line);
         for(const size_t position : std::span(m_clear_positions).subspan(1)) {
            row.line += ',';
            append_cell(row.record.cells[position].text, row.line);
         }
         for(size_t key = 0; key < m_keys.size(); ++key) {
            row.line += ',';
            if(const std::string& message = row.messages[key]; !message.empty()) {
               const auto* bytes = reinterpret_cast<const uint8_t*>(message.data());
               append_base64(m_encryptors[key]->encrypt(bytes, message.size(), m_rng), row.line);
            }
         }
         if(row.line.size() > encrypted_limits.row) {
            throw TableError(m_table.name(), row.record.line, "encrypted, the row would be past the limit of 64 MiB");
         }
      }

      void write(const Row& row) {
         const size_t line = row.record.line;
         const size_t number = m_tally.count_row();
         for(const auto& [position, cause] : row.unreadable) {
            m_job.reporter.note(at_line(m_table.name(), line, in_column(position, cause)));
            ++m_unreadable;
         }
         if(!row.record.fault.empty()) {
            m_tally.refuse(number, line, {row.record.fault});
         } else if(!row.has_key()) {
            m_tally.count_skipped();
         } else {
            m_ids.add(row.id, line);
            m_writer.write(row.line);
         }
      }

      void warn_of_mistakes() const {
         m_ids.warn_of_repeats(m_table.name(), m_job.reporter);
         if(m_ids.size() == 0) {
            m_job.reporter.warn(m_table.name() + ": no row has a usable key, so nothing will match");
         }
         for(const size_t position : m_clear_positions) {
            const auto has_it = [&](const std::vector<size_t>& key) { return std::ranges::count(key, position) > 0; };
            if(std::ranges::any_of(m_key_positions, has_it)) {
               m_job.reporter.warn(m_table.name() + ": " +
                                   in_column(position, "part of a key, but --id or --keep also writes it unencrypted"));
            }
         }
      }

      std::string in_column(size_t position, const std::string& cause) const {
         return "column '" + m_table.column_name(position) + "': " + cause;
      }

      const Job& m_job;
      PlainTable m_table;
      Normalizer m_normalizer;
      std::vector<Key> m_keys;
      std::vector<size_t> m_clear_positions;  // The id, then the kept columns.
      std::vector<std::vector<size_t>> m_key_positions;
      std::vector<std::unique_ptr<botan_pkeet::PKEET_Encryptor>> m_encryptors;

      // The system's generator is thread-safe, and a seed from it costs far less than one from AutoSeeded_RNG.
      Botan::RandomNumberGenerator& m_rng = Botan::system_rng();

      LineWriter m_writer;
      Tally m_tally;
      Ids m_ids;
      size_t m_unreadable = 0;
};

}  // namespace

size_t encrypt_table(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& key,
                     const Agreement& agreement) {
   return TableEncryptor(job, std::move(input), selection, key, agreement).run();
}

}  // namespace pkeet::tables
