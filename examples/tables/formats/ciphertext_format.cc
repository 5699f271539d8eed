#include "examples/tables/formats/ciphertext_format.h"

#include "examples/tables/csv/table_reader.h"
#include "examples/tables/formats/base64.h"

#include <botan/system_rng.h>

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;

class CiphertextReader final : public FormatReader {
   public:
      using FormatReader::FormatReader;

      void check_allows(Use use, const std::string& file) const override {
         if(use == Use::Granting) {
            throw TableError(file + ": only a table made with --batch has grants; this one needs a trapdoor");
         }
         refuse_linking(use, file);
      }

      std::string cell_name() const override { return "ciphertext"; }

      PKEET_ContextId context_id_in(Bytes sealed) const override { return inspect_ciphertext(sealed).context_id; }

      std::string_view id_text(const Row& row) const override { return id_in(row.cells[0]); }

      Bytes associated_data(const Row& /*row*/, std::string& /*buffer*/) const override { return {}; }

      bool take_capsule(Row& /*row*/) override { return false; }

      bool is_end(const Row& /*row*/) const override { return false; }

      const Batch* batch_of(const Row& /*row*/,
                            size_t /*column*/,
                            const std::function<void()>& /*read_ahead*/) override {
         return nullptr;
      }

      const Batches& batches() const override { return m_no_batches; }

      void check_complete(const std::string& /*file*/) const override {}

   private:
      Batches m_no_batches;
};

class CiphertextWriter final : public FormatWriter {
   public:
      CiphertextWriter(const PKEET_PublicKey& key, std::vector<PKEET_Context> contexts) :
            m_contexts(std::move(contexts)) {
         for(const PKEET_Context& context : m_contexts) {
            m_encryptors.push_back(std::make_unique<PKEET_Encryptor>(key, context));
         }
         m_cell_size = m_encryptors.front()->ciphertext_length(0) / 3 * 4;
      }

      size_t cell_size() const override { return m_cell_size; }

      const std::vector<PKEET_Context>& contexts() const override { return m_contexts; }

      std::optional<std::string> first_cell() const override { return std::nullopt; }

      std::optional<std::string> last_cell(Bytes /*index*/) const override { return std::nullopt; }

      // The system's generator is thread-safe, and a seed from it costs far less than one from AutoSeeded_RNG.
      void append(size_t column,
                  const Plaintext& plaintext,
                  std::span<const std::string_view> /*clear*/,
                  std::string& line) const override {
         const Bytes message = as_bytes(plaintext.message);
         append_base64(m_encryptors[column]->encrypt(message.data(), message.size(), Botan::system_rng()), line);
      }

   private:
      std::vector<PKEET_Context> m_contexts;
      std::vector<std::unique_ptr<PKEET_Encryptor>> m_encryptors;
      size_t m_cell_size;
};

}  // namespace

std::unique_ptr<FormatReader> make_ciphertext_reader(const Layout& layout) {
   return std::make_unique<CiphertextReader>(layout);
}

std::unique_ptr<FormatWriter> make_ciphertext_writer(const PKEET_PublicKey& key, std::vector<PKEET_Context> contexts) {
   return std::make_unique<CiphertextWriter>(key, std::move(contexts));
}

}  // namespace pkeet::tables
