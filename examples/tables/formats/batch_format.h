// Table format 2: each cell is a record, between a row with its batch's capsule and one with its end.
#pragma once

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/formats/format.h"

namespace pkeet::tables {

class BatchReader : public FormatReader {
   public:
      using FormatReader::FormatReader;

      void check_allows(Use use, const std::string& file) const override;

      std::string cell_name() const final { return "record"; }

      botan_pkeet::PKEET_ContextId context_id_in(Bytes sealed) const final;

      /// A record is bound to the id with its spaces, which a database writes out without quotes.
      std::string_view id_text(const Row& row) const final { return row.cells[0].text; }

      Bytes associated_data(const Row& row, std::string& buffer) const override;
      bool take_capsule(Row& row) final;
      bool is_end(const Row& row) const final;
      const Batch* batch_of(const Row& row, size_t column, const std::function<void()>& read_ahead) final;

      const Batches& batches() const final { return m_batches; }

      void check_complete(const std::string& file) const final;

   private:
      // The reading thread writes these, while others use the rest.
      alignas(botan_pkeet::parallel::cache_line) Batches m_batches;
      const Batch* m_last_batch = nullptr;
      std::string m_last_batch_prefix;
};

class BatchWriter : public FormatWriter {
   public:
      BatchWriter(const botan_pkeet::PKEET_PublicKey& key, std::vector<botan_pkeet::PKEET_Context> contexts);

      size_t cell_size() const override { return record_cell_size; }

      const std::vector<botan_pkeet::PKEET_Context>& contexts() const final { return m_contexts; }

      std::optional<std::string> first_cell() const final;
      std::optional<std::string> last_cell(Bytes index) const override;
      void append(size_t column,
                  const Plaintext& plaintext,
                  std::span<const std::string_view> clear,
                  std::string& line) const override;

   protected:
      static std::string cell_of(Bytes sealed);

      std::vector<botan_pkeet::PKEET_Context> m_contexts;
      botan_pkeet::PKEET_BatchEncryptor m_batch;
};

}  // namespace pkeet::tables
