#include "examples/tables/grant.h"

#include "botan_pkeet/internal/base/wiped_string.h"
#include "examples/tables/formats/authority.h"

namespace pkeet::tables {

namespace {

using namespace botan_pkeet;

/// Opens records of either kind, and keeps nothing.
Opener<bool> checker(const Authority& authority) {
   return {nullptr, [&authority](const Batch& batch) {
              const auto check = [tester = open_batch(authority, batch)](size_t /*key*/, Bytes record,
                                                                         Bytes associated_data) {
                 if(const std::optional<size_t> length = record_index_length(record)) {
                    std::vector<uint8_t> index(*length);
                    tester.read_index(index, record, associated_data);
                 } else {
                    tester.tag(record, associated_data);
                 }
                 return true;
              };
              return Opener<bool>::OfBatch{check, [check](Bytes record) {
                                              expect_end(record);
                                              check(0, record, {});
                                           }};
           }};
}

}  // namespace

size_t grant_table(const Job& job,
                   Input input,
                   const std::vector<PKEET_Trapdoor>& trapdoors,
                   const PrivateKeys& private_keys) {
   EncryptedTable table(std::move(input), job.reading, job.reporter);
   table.format().check_allows(Use::Granting, table.name());

   // The rows are opened, so that a capsule from elsewhere that was slipped into the file gets no grant.
   const Authority authority = {trapdoors, {}, &private_keys};
   Tally tally(table.name(), job.reporter);
   RowOpener<bool> rows(table, checker(authority), tally);
   rows.run(job.threads, [](size_t /*number*/, const Row& /*row*/, const RowOpener<bool>::Results& /*results*/) {});

   std::vector<PKEET_Grant> grants;
   for(const auto& [id, batch] : table.batches()) {
      if(rows.ledger().is_in_use(batch)) {
         const PKEET_CapsuleInfo capsule = inspect_capsule(batch.capsule);
         if(!capsule.parameters.supports_tokens()) {
            throw TableError(
               table.name(), batch.line,
               capsule.parameters.name() + " has no tokens, and so no grants; give the tester a trapdoor");
         }
         grants.emplace_back(find_trapdoor(authority, batch.capsule).value(), batch.capsule);
      }
   }
   if(grants.empty()) {
      throw TableError(table.name() + ": no batch has rows, so there is nothing to grant");
   }
   for(const PKEET_Grant& grant : grants) {
      job.output(WipedString(grant.PEM_encode()).text);
   }
   tally.summarize("; " + std::to_string(grants.size()) + (grants.size() == 1 ? " batch" : " batches") + " granted");
   return tally.faults();
}

}  // namespace pkeet::tables
