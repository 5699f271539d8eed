#include "examples/tables/describe.h"

#include "examples/tables/formats/encrypted_table.h"
#include "examples/tables/link/plan_file.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

#include <botan/hex.h>

#include <set>

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;

std::string to_hex(Bytes bytes) {
   return Botan::hex_encode(bytes.data(), bytes.size(), false);
}

std::string describe_key(const PKEET_Parameters& set, const PKEET_KeyId& key_id) {
   return "set: " + set.name() + "\nkey id: " + to_hex(key_id) + "\n";
}

std::string field_line(const std::string& name, const std::string& value) {
   return name + ": " + printable(value) + "\n";
}

/// What the rows show without being opened.
struct Census {
      void add(const EncryptedTable& table, const EncryptedRow& row) {
         if(!row.csv.fault.empty()) {
            ++damaged;
         } else if(row.is_end) {
            ended.insert(row.batch);
         } else if(row.batch != nullptr) {
            ++rows_of_batch[row.batch];
            ++rows;
         } else {
            add_ciphertexts(table, row.csv);
         }
      }

      void add_ciphertexts(const EncryptedTable& table, const Row& row) {
         try {
            for(size_t column = 0; column < table.contents().size(); ++column) {
               if(table.has_value(row, column)) {
                  table.get_sealed(row, column, ciphertext);
                  const PKEET_CiphertextInfo info = inspect_ciphertext(ciphertext);
                  keys.insert(describe_key(info.parameters, info.key_id));
               }
            }
            ++rows;
         } catch(const PKEET_Error&) {
            ++damaged;
         }
      }

      size_t rows = 0;
      size_t damaged = 0;
      std::set<std::string> keys;
      std::map<const Batch*, size_t> rows_of_batch;
      std::set<const Batch*> ended;
      std::vector<uint8_t> ciphertext;
};

}  // namespace

std::string describe_table(Input input, Reporter& reporter) {
   EncryptedTable table(std::move(input), {}, reporter);
   Census census;
   for(EncryptedRow row; table.read(row) > 0;) {
      census.add(table, row);
   }

   std::string text =
      "type: encrypted table\n" + field_line("format", std::to_string(static_cast<int>(table.layout().format)));
   text += field_line("rows", std::to_string(census.rows));
   if(census.damaged > 0) {
      text += field_line("damaged rows", std::to_string(census.damaged));
   }
   text += field_line("unencrypted columns", absl::StrJoin(table.clear_names(), ","));
   for(const auto& [name, value] : table.format().describe()) {
      text += field_line(name, value);
   }
   for(const auto& [id, batch] : table.batches()) {
      text += field_line("batch", to_hex(id) + ", " + count_of(census.rows_of_batch[&batch], "row") +
                                     (batch.capsule.empty() ? ", its capsule is missing" : "") +
                                     (census.ended.contains(&batch) ? "" : ", its end row is missing"));
      if(!batch.capsule.empty()) {
         const PKEET_CapsuleInfo info = inspect_capsule(batch.capsule);
         text += describe_key(info.parameters, info.key_id);
      }
   }
   return text + absl::StrJoin(census.keys, "");
}

std::string describe_plan(Input input) {
   const Plan plan = read_plan(std::move(input));
   constexpr std::array<std::string_view, role_names.size()> roles = {"personal", "shared by a family",
                                                                      "part of an address", "an identifier"};
   std::string text = "type: plan\n" + field_line("plan id", id_of(plan));
   if(plan.version != PlanVersion::First) {
      text += field_line("version", std::to_string(static_cast<int>(plan.version)));
   }
   for(const PlanColumn& column : plan.columns) {
      text += field_line("column", column.name + ", of the kind " + name_of(column.form) + ", " +
                                      std::string(roles.at(static_cast<size_t>(column.role))));
   }
   if(plan.names) {
      text += field_line("names that may be swapped",
                         plan.columns[plan.names->given].name + ", " + plan.columns[plan.names->surname].name);
   }
   text += field_line(
      "rarity",
      absl::StrCat(plan.rarity, plan.rarity < usual_rarity ? ", which shows the tester more than the usual 16" : ""));
   for(const PlanKey& key : plan.keys) {
      text += field_line("rows are compared if they agree on", name_of(key, plan));
   }
   return text;
}

}  // namespace pkeet::tables
