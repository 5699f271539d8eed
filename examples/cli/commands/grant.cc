#include "examples/tables/grant.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"

#include <botan/system_rng.h>

namespace pkeet::cli {

namespace {

struct Grant final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("grant", "Authorise the matching of one encrypted table")
            .with(owner, false)
            .file("--trapdoor", trapdoor_files, "A trapdoor, in place of its private key", false)
            .with(in, "The table, made with --plan or --batch")
            .with(out, "the grant", OutFlags::Required)
            .with(job)
            .example("pkeet grant --key north.key --in north.enc.csv --out north.grant");
      }

      Exit execute(Invocation& run) const override {
         std::vector<botan_pkeet::PKEET_Trapdoor> trapdoors = load_all_trapdoors(run, trapdoor_files);
         for(const botan_pkeet::PKEET_PrivateKey& key : owner.load(run)) {
            trapdoors.push_back(key.trapdoor(Botan::system_rng()));
         }
         if(trapdoors.empty()) {
            throw std::runtime_error("--key or --trapdoor is required");
         }
         InputFile source(in.path, run.files);
         OutputFile file = out.open(run, {.is_secret = true, .is_key = true});
         return job.run_job(
            run, file, [&](const tables::Job& work) { return tables::grant_table(work, as_input(source), trapdoors); });
      }

      OwnerFlags owner;
      std::vector<std::string> trapdoor_files;
      InFlag in;
      OutFlags out;
      JobFlags job;
};

}  // namespace

void add_grant(Commands& commands) {
   commands.push_back(std::make_unique<Grant>());
}

}  // namespace pkeet::cli
