#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"
#include "examples/tables/decrypt.h"

namespace pkeet::cli {

namespace {

struct DecryptCsv final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("decrypt-csv", "Recover the normalised values of an encrypted table")
            .with(owner, true)
            .with(keysets)
            .with(in, "The encrypted table")
            .with(out, "the table")
            .with(context)
            .with(job)
            .example("pkeet decrypt-csv --key north.key --secret-file study.secret --in north.enc.csv");
      }

      Exit execute(Invocation& run) const override {
         const std::vector<botan_pkeet::PKEET_PrivateKey> keys = owner.load(run);
         const std::vector<botan_pkeet::PKEET_Keyset> children = keysets.load(run);
         const tables::Agreement agreement = {context.label, context.secret(run)};
         InputFile source(in.path, run.files);
         OutputFile file = out.open(run, {.is_secret = true});
         return job.run_job(run, file, [&](const tables::Job& work) {
            return tables::decrypt_table(work, as_input(source), keys, agreement, children);
         });
      }

      OwnerFlags owner;
      KeysetFlag keysets;
      InFlag in;
      OutFlags out;
      ContextFlags context;
      JobFlags job;
};

}  // namespace

void add_decrypt_csv(Commands& commands) {
   commands.push_back(std::make_unique<DecryptCsv>());
}

}  // namespace pkeet::cli
