#include "examples/tables/formats/authority.h"

#include <botan/system_rng.h>

#include <algorithm>

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;

PKEET_Tag read_tag(const Authority& authority, Bytes ciphertext) {
   if(const PKEET_Trapdoor* trapdoor = authority.trapdoors.find(inspect_ciphertext(ciphertext).key_id)) {
      return trapdoor->tag(ciphertext);
   }
   throw PKEET_Error(PKEET_Error::Cause::WrongKey,
                     std::string("wrong key: no trapdoor was given for the ciphertext's key") +
                        (authority.grant_files.empty() ? "" : ", and a grant opens only a table made with --batch"));
}

}  // namespace

std::optional<PKEET_Trapdoor> find_trapdoor(const Authority& authority, Bytes encrypted) {
   if(const PKEET_Trapdoor* trapdoor = authority.trapdoors.find(key_id_of(encrypted))) {
      return *trapdoor;
   }
   const PKEET_PrivateKey* key = authority.private_keys != nullptr ? authority.private_keys->find(encrypted) : nullptr;
   return key != nullptr ? std::optional(key->trapdoor(Botan::system_rng())) : std::nullopt;
}

PKEET_BatchTester open_batch(const Authority& authority, const Batch& batch) {
   if(const std::optional<PKEET_Trapdoor> trapdoor = find_trapdoor(authority, batch.capsule)) {
      return {*trapdoor, batch.capsule};
   }
   for(const GrantFile& file : authority.grant_files) {
      if(const auto grant = std::ranges::find(file.grants, batch.id, &PKEET_Grant::batch_id);
         grant != file.grants.end()) {
         return {*grant, batch.capsule};
      }
   }
   throw PKEET_Error(PKEET_Error::Cause::WrongKey,
                     authority.grant_files.empty()
                        ? "wrong key: no trapdoor was given for the batch's key"
                        : "wrong batch: each grant that was given is for another table, or for other rows of this one");
}

Opener<PKEET_Tag> tag_opener(const Authority& authority) {
   return {[&authority](size_t /*key*/, Bytes ciphertext) { return read_tag(authority, ciphertext); },
           [&authority](const Batch& batch) {
              const PKEET_BatchTester tester = open_batch(authority, batch);
              return Opener<PKEET_Tag>::OfBatch{[tester](size_t /*key*/, Bytes record, Bytes associated_data) {
                                                   return tester.tag(record, associated_data);
                                                },
                                                [tester](Bytes record) { tester.tag_in(end_context().id(), record); }};
           }};
}

void check_grants(const Authority& authority, std::span<const EncryptedTable* const> tables, Reporter& reporter) {
   const auto is_unused = [&](const PKEET_Grant& grant) {
      return std::ranges::none_of(
         tables, [&](const EncryptedTable* table) { return table->batches().contains(grant.batch_id()); });
   };
   for(const GrantFile& file : authority.grant_files) {
      const auto unused = static_cast<size_t>(std::ranges::count_if(file.grants, is_unused));
      if(unused == file.grants.size()) {
         throw TableError(file.name + ": wrong batch: the grant is for another table");
      }
      if(unused > 0) {
         reporter.warn(file.name + ": it has " + count_of(unused, "grant") +
                       " for another table, or for a batch whose rows are all missing");
      }
   }
}

}  // namespace pkeet::tables
