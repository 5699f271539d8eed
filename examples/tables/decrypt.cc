#include "examples/tables/csv_writer.h"
#include "examples/tables/normalizer.h"
#include "examples/tables/open_rows.h"
#include "examples/tables/tables.h"

#include <algorithm>
#include <map>
#include <set>

namespace pkeet::tables {

namespace {

using botan_pkeet::PKEET_Error;
using Cells = std::vector<std::string>;

/// A column may be in several keys. Numbering its repeats lets encrypt-csv read the result.
Cells column_names(const EncryptedTable& table) {
   Cells names = table.clear_names();
   for(const Key& key : table.keys()) {
      for(const KeyPart& part : key) {
         names.push_back(part.column);
      }
   }
   std::set<std::string> taken;
   for(std::string& name : names) {
      const std::string stem = name + "_";
      for(size_t number = 2; !taken.insert(fold_text(name)).second; ++number) {
         name = stem + std::to_string(number);
      }
   }
   return names;
}

std::string line_of(const Cells& cells) {
   std::string line;
   for(const std::string& cell : cells) {
      append_cell(cell, line);
      line += ',';
   }
   line.pop_back();
   return line;
}

}  // namespace

size_t decrypt_table(const Job& job,
                     Input input,
                     const std::vector<botan_pkeet::PKEET_PrivateKey>& keys,
                     const Agreement& agreement) {
   EncryptedTable table(std::move(input), job.reading, job.reporter);
   const std::vector<botan_pkeet::PKEET_Context> contexts = contexts_of(table.keys(), agreement);
   std::vector<std::map<botan_pkeet::PKEET_KeyId, botan_pkeet::PKEET_Decryptor>> decryptors(contexts.size());
   for(size_t key = 0; key < contexts.size(); ++key) {
      for(const botan_pkeet::PKEET_PrivateKey& private_key : keys) {
         decryptors[key].try_emplace(private_key.key_id(), private_key, contexts[key]);
      }
   }

   const auto decrypt = [&](size_t key, std::span<const uint8_t> ciphertext) {
      const auto decryptor = decryptors[key].find(botan_pkeet::inspect_ciphertext(ciphertext).key_id);
      if(decryptor == decryptors[key].end()) {
         throw PKEET_Error(PKEET_Error::Cause::WrongKey, "wrong key: the ciphertext's private key was not given");
      }
      Cells values = split_values(decryptor->second.decrypt(ciphertext));
      if(values.size() != table.keys()[key].size() || !std::ranges::all_of(values, is_utf8)) {
         throw PKEET_Error(PKEET_Error::Cause::Malformed, "the message is not the values that the header names");
      }
      return values;
   };

   LineWriter writer(job.output);
   const auto write = [&](size_t /*number*/, const Record& row, const std::vector<std::optional<Cells>>& opened) {
      Cells cells = table.clear_cells(row);
      for(size_t key = 0; key < opened.size(); ++key) {
         const Cells values = opened[key].value_or(Cells(table.keys()[key].size()));
         cells.insert(cells.end(), values.begin(), values.end());
      }
      writer.write(line_of(cells));
   };

   Tally tally(table.name(), job.reporter);
   writer.write(line_of(column_names(table)));
   open_rows<Cells>(table, job.threads, tally, decrypt, write);
   writer.finish();
   tally.summarize();
   return tally.refused();
}

}  // namespace pkeet::tables
