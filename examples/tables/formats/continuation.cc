#include "examples/tables/formats/continuation.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/formats/encrypted_table.h"
#include "examples/tables/formats/ledger.h"

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;

/// Reads the rows of a table, and throws TableError at the first sign that it is not whole or is of other contexts.
class Inspection final {
   public:
      Inspection(EncryptedTable& table, std::span<const PKEET_Context> contexts) :
            m_table(table), m_contexts(contexts) {}

      /// Returns the ids.
      absl::flat_hash_set<std::string> run(bool ends_with_line_end) {
         absl::flat_hash_set<std::string> ids;
         bool may_be_cut = false;
         for(EncryptedRow row; read(row);) {
            check(row);
            if(!row.is_end) {
               ids.insert(m_table.id_of(row.csv));
               ++m_rows;
            }
            // Without a batch's end, only the padding of base64 shows that nothing followed.
            may_be_cut = row.batch == nullptr && !trimmed(row.csv.cells.back().text).ends_with('=');
         }
         if(may_be_cut && !ends_with_line_end) {
            refuse(m_line, "the last line has no end, so it may have been cut short");
         }
         for(const Ledger::Loss& loss : m_ledger.losses(m_table)) {
            refuse(loss.line, loss.cause);
         }
         return ids;
      }

      size_t rows() const { return m_rows; }

   private:
      [[noreturn]] void refuse(size_t line, const std::string& cause) const {
         throw TableError(m_table.name(), line, "cannot append to a table that is not whole: " + cause);
      }

      bool read(EncryptedRow& row) {
         try {
            if(m_table.read(row) == 0) {
               return false;
            }
         } catch(const CsvReader::SyntaxError& error) {
            // Its own advice is about flags that apply to the new rows.
            refuse(error.line(), "the row has no end, as in a file that was cut inside quotes");
         }
         m_line = row.csv.line;
         return true;
      }

      void check(const EncryptedRow& row) {
         if(!row.csv.fault.empty()) {
            refuse(m_line, row.csv.fault);
         }
         if(row.batch != nullptr && row.batch->capsule.empty()) {
            refuse(m_line, "the batch's capsule is missing or damaged");
         }
         try {
            for(size_t column = 0; column < m_contexts.size(); ++column) {
               if(m_table.has_value(row.csv, column)) {
                  check_cell(row, column);
               }
            }
         } catch(const PKEET_Error& error) {
            refuse(m_line, error.what());
         }
      }

      void check_cell(const EncryptedRow& row, size_t column) {
         m_table.get_sealed(row.csv, column, m_sealed);
         if(row.is_end) {
            expect_end(m_sealed);
            m_ledger.add_end(*row.batch, inspect_record(m_sealed).serial);
            return;
         }
         if(m_table.format().context_id_in(m_sealed) != m_contexts[column].id()) {
            throw TableError(m_table.name() + ": cannot append: its rows were made with another label or secret");
         }
         if(row.batch != nullptr) {
            m_ledger.add_records(*row.batch, std::array{inspect_record(m_sealed).serial});
         }
      }

      EncryptedTable& m_table;
      std::span<const PKEET_Context> m_contexts;
      Ledger m_ledger;
      std::vector<uint8_t> m_sealed;
      size_t m_line = 0;
      size_t m_rows = 0;
};

}  // namespace

Continuation::Continuation(const EarlierTable& earlier,
                           const std::string& header,
                           std::span<const PKEET_Context> contexts,
                           Reporter& reporter) :
      m_name(earlier.input.name) {
   EncryptedTable table(earlier.input, {}, reporter);
   const std::string old_header = table.header_line();
   if(fold_text(old_header) != fold_text(header)) {
      throw TableError(m_name + ": cannot append: its header is '" + old_header + "', and the new rows' is '" + header +
                       "'");
   }
   if(!table.is_written_plainly()) {
      throw TableError(m_name + ": cannot append: it was saved with another delimiter or encoding");
   }
   Inspection inspection(table, contexts);
   m_old_ids = inspection.run(earlier.ends_with_line_end);
   m_rows = inspection.rows();
}

void Continuation::add_id(const std::string& id, size_t line) {
   if(m_old_ids.contains(id) && m_repeats++ == 0) {
      m_first_repeat_line = line;
   }
}

void Continuation::finish(const std::string& file, std::string_view consequence, Reporter& reporter) const {
   if(m_repeats > 0) {
      reporter.warn(at_line(file, m_first_repeat_line,
                            "duplicate id: " + m_name + " has it already (" + count_of(m_repeats, "such row") +
                               " in all); " + std::string(consequence)));
   }
}

}  // namespace pkeet::tables
