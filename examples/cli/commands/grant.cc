#include "examples/tables/grant.h"
#include "botan_pkeet/internal/base/wiped_string.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"
#include "examples/cli/objects/documents.h"

#include <botan/system_rng.h>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

struct Grant final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("grant", "Authorise the matching of one encrypted table, or of one document's keywords")
            .with(owner, false)
            .with(keysets)
            .file("--trapdoor", trapdoor_files, "A trapdoor, in place of its private key", false)
            .with(in, "The document, or the table, made with --plan or --batch")
            .with(bound)
            .with(out, "the grant", OutFlags::Required)
            .with(job)
            .example("pkeet grant --key north.key --in north.enc.csv --out north.grant");
      }

      Exit execute(Invocation& run) const override {
         std::vector<PKEET_Trapdoor> trapdoors = load_all_trapdoors(run, trapdoor_files);
         const std::vector<PKEET_PrivateKey> keys = owner.load(run);
         for(const PKEET_PrivateKey& key : keys) {
            trapdoors.push_back(key.trapdoor(Botan::system_rng()));
         }
         if(trapdoors.empty()) {
            throw std::runtime_error("--key or --trapdoor is required");
         }
         const tables::PrivateKeys private_keys(keys, keysets.load(run));
         InputFile source(in.path, run.files);
         OutputFile file = out.open(run, {.is_secret = true, .is_key = true});
         if(is_document(source)) {
            const PKEET_DocumentHead head = read_head(run, source);
            file.write(WipedString(blame(source.name(),
                                         [&] {
                                            return grant_document({trapdoors, {}, &private_keys}, head);
                                         })
                                      .PEM_encode())
                          .text);
            file.commit();
            return Exit::Success;
         }
         if(!bound.text.empty()) {
            throw FileError(source.name(), "--associated-data is for a document, and this is none");
         }
         return job.run_job(run, file, [&](const tables::Job& work) {
            return tables::grant_table(work, as_input(source), trapdoors, private_keys);
         });
      }

      PKEET_Grant grant_document(const tables::Authority& authority, const PKEET_DocumentHead& head) const {
         const std::optional<PKEET_Trapdoor> trapdoor = tables::find_trapdoor(authority, head.bytes());
         if(!trapdoor) {
            throw PKEET_Error(PKEET_Error::Cause::WrongKey, "wrong key: the document was made for another");
         }
         return head.grant(*trapdoor, bound.bytes());
      }

      OwnerFlags owner;
      std::vector<std::string> trapdoor_files;
      KeysetFlag keysets;
      AssociatedDataFlag bound;
      InFlag in;
      OutFlags out;
      JobFlags job;
};

}  // namespace

void add_grant(Commands& commands) {
   commands.push_back(std::make_unique<Grant>());
}

}  // namespace pkeet::cli
