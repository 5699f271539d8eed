#include "examples/tables/formats/format.h"

#include "examples/tables/formats/base64.h"
#include "examples/tables/formats/batch_format.h"
#include "examples/tables/formats/ciphertext_format.h"
#include "examples/tables/formats/sketch_format.h"
#include "examples/tables/kinds/match_key_groups.h"

namespace pkeet::tables {

std::vector<std::pair<std::string, std::string>> FormatReader::describe() const {
   std::vector<std::pair<std::string, std::string>> lines;
   for(const MatchKeyGroup& group : group_keys(m_layout.contents)) {
      lines.emplace_back("match key", name_of(group));
   }
   return lines;
}

void FormatReader::refuse_linking(Use use, const std::string& file) const {
   if(use == Use::Linking) {
      throw TableError(file + ": this table is in format " + std::to_string(static_cast<int>(m_layout.format)) +
                       ", made with --on; use 'pkeet join' or 'pkeet duplicates', or encrypt it with --plan");
   }
}

void FormatReader::decode(std::string_view text, std::vector<uint8_t>& sealed) const {
   if(!decode_base64(text, sealed)) {
      throw botan_pkeet::PKEET_Error(botan_pkeet::PKEET_Error::Cause::Malformed,
                                     "damaged or truncated " + cell_name() + ": not valid base64");
   }
}

std::unique_ptr<FormatReader> make_reader(const Layout& layout) {
   switch(layout.format) {
      case Format::Ciphertexts:
         return make_ciphertext_reader(layout);
      case Format::FirstSketches:
      case Format::SecondSketches:
         return make_sketch_reader(layout);
      case Format::Batches:
         break;
   }
   return std::make_unique<BatchReader>(layout);
}

std::unique_ptr<FormatWriter> make_writer(const Layout& layout,
                                          const botan_pkeet::PKEET_PublicKey& key,
                                          const Agreement& agreement) {
   switch(layout.format) {
      case Format::Ciphertexts:
         return make_ciphertext_writer(key, contexts_of(layout.contents, agreement));
      case Format::FirstSketches:
      case Format::SecondSketches:
         return make_sketch_writer(layout, key, agreement);
      case Format::Batches:
         break;
   }
   return std::make_unique<BatchWriter>(key, contexts_of(layout.contents, agreement));
}

}  // namespace pkeet::tables
