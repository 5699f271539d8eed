#include "examples/tables/formats/batch_format.h"

#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/formats/base64.h"

#include <botan/system_rng.h>

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;

/// The base64 of a record's magic, version and batch id.
constexpr size_t batch_prefix_size = 28;

}  // namespace

void BatchReader::check_allows(Use use, const std::string& file) const {
   refuse_linking(use, file);
}

PKEET_ContextId BatchReader::context_id_in(Bytes sealed) const {
   return inspect_record(sealed).context_id;
}

Bytes BatchReader::associated_data(const Row& row, std::string& /*buffer*/) const {
   return as_bytes(id_text(row));
}

// A capsule's row is laid out alike. A column that was added later may fill a kept cell.
bool BatchReader::is_end(const Row& row) const {
   if(!row.fault.empty() || !trimmed(row.cells[0].text).empty()) {
      return false;
   }
   for(size_t column = 0; column < m_layout.contents.size(); ++column) {
      if(m_layout.has_value(row, column) != (column == 0)) {
         return false;
      }
   }
   return true;
}

bool BatchReader::take_capsule(Row& row) {
   if(!is_end(row) || m_layout.sealed_text(row, 0).starts_with(record_mark)) {
      return false;
   }
   std::vector<uint8_t> capsule;
   if(!decode_base64(m_layout.sealed_text(row, 0), capsule)) {
      row.fault = "damaged or truncated capsule: not valid base64";
      return false;
   }
   try {
      const PKEET_BatchId id = inspect_capsule(capsule).batch_id;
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

const Batch* BatchReader::batch_of(const Row& row, size_t column, const std::function<void()>& read_ahead) {
   const std::string_view prefix = m_layout.sealed_text(row, column).substr(0, batch_prefix_size);
   if(m_last_batch == nullptr || prefix != m_last_batch_prefix) {
      std::vector<uint8_t> record;
      decode(m_layout.sealed_text(row, column), record);
      const PKEET_BatchId id = inspect_record(record).batch_id;
      if(!m_batches.contains(id)) {
         read_ahead();
      }
      m_last_batch = &m_batches.try_emplace(id, Batch{id, {}, row.line}).first->second;
      m_last_batch_prefix = prefix;
   }
   return m_last_batch;
}

void BatchReader::check_complete(const std::string& file) const {
   if(m_batches.empty()) {
      throw TableError(file + ": the capsule is missing, and so are the rows");
   }
}

BatchWriter::BatchWriter(const PKEET_PublicKey& key, std::vector<PKEET_Context> contexts) :
      m_contexts(std::move(contexts)), m_batch(key, Botan::system_rng()) {}

std::string BatchWriter::cell_of(Bytes sealed) {
   std::string cell;
   append_base64(sealed, cell);
   return cell;
}

std::optional<std::string> BatchWriter::first_cell() const {
   return cell_of(m_batch.capsule());
}

std::optional<std::string> BatchWriter::last_cell(Bytes /*index*/) const {
   return cell_of(m_batch.encrypt({}, end_context()));
}

void BatchWriter::append(size_t column,
                         const Plaintext& plaintext,
                         std::span<const std::string_view> clear,
                         std::string& line) const {
   const std::string id_cell = with_formula_guard(clear.front());
   append_base64(m_batch.encrypt(as_bytes(plaintext.message), m_contexts[column], as_bytes(id_cell)), line);
}

}  // namespace pkeet::tables
