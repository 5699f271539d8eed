#include "examples/tables/formats/sketch_format.h"

#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/formats/base64.h"
#include "examples/tables/formats/batch_format.h"
#include "examples/tables/kinds/match_key_groups.h"

#include <bit>

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;

constexpr size_t max_associated_data = size_t{1} << 20;

std::vector<PKEET_Context> context_of_rows(const Layout& layout, const Agreement& agreement) {
   return {PKEET_Context(plan_label(layout, agreement), agreement.secret)};
}

void bind_cell(std::string_view text, std::string& associated_data) {
   const auto length = std::bit_cast<std::array<char, 4>>(static_cast<uint32_t>(text.size()));
   associated_data.append(length.data(), length.size()).append(text);
}

class SketchReader final : public BatchReader {
   public:
      using BatchReader::BatchReader;

      void check_allows(Use use, const std::string& file) const override {
         if(use == Use::Joining) {
            throw TableError(file + ": this table is in format " + std::to_string(static_cast<int>(m_layout.format)) +
                             ", made with --plan; use 'pkeet link'");
         }
      }

      std::string protected_cells() const override { return "its id, a kept cell or its record"; }

      std::vector<std::pair<std::string, std::string>> describe() const override {
         return {{"plan id", m_layout.plan_id}, {"encrypted columns", columns_of(m_layout.contents.front())}};
      }

      std::vector<PKEET_Context> contexts(const Agreement& agreement) const override {
         return context_of_rows(m_layout, agreement);
      }

      Bytes associated_data(const Row& row, std::string& buffer) const override {
         buffer.clear();
         for(const size_t position : m_layout.clear_positions) {
            bind_cell(row.cells[position].text, buffer);
         }
         return as_bytes(buffer);
      }
};

class SketchWriter final : public BatchWriter {
   public:
      using BatchWriter::BatchWriter;

      std::optional<std::string> last_cell(Bytes index) const override {
         return cell_of(m_batch.encrypt_indexed({}, index, end_context()));
      }

      void append(size_t column,
                  const Plaintext& plaintext,
                  std::span<const std::string_view> clear,
                  std::string& line) const override {
         std::string associated_data;
         for(const std::string_view cell : clear) {
            bind_cell(with_formula_guard(cell), associated_data);
         }
         if(associated_data.size() > max_associated_data) {
            throw std::length_error("the id and the kept cells are past the limit of 1 MiB");
         }
         append_base64(m_batch.encrypt_indexed(as_bytes(plaintext.message), plaintext.index, m_contexts[column],
                                               as_bytes(associated_data)),
                       line);
      }
};

}  // namespace

std::unique_ptr<FormatReader> make_sketch_reader(const Layout& layout) {
   return std::make_unique<SketchReader>(layout);
}

std::unique_ptr<FormatWriter> make_sketch_writer(const Layout& layout,
                                                 const PKEET_PublicKey& key,
                                                 const Agreement& agreement) {
   return std::make_unique<SketchWriter>(key, context_of_rows(layout, agreement));
}

}  // namespace pkeet::tables
