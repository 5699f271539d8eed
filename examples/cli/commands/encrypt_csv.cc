#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"
#include "examples/cli/commands/value_flags.h"
#include "examples/tables/encrypt.h"
#include "examples/tables/link/plan_file.h"

#include <algorithm>
#include <iterator>

namespace pkeet::cli {

namespace {

struct EncryptCsv final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("encrypt-csv", "Encrypt the columns of a table that its rows are to be matched on")
            .with(pub)
            .with(in, "The table")
            .with(out, "the encrypted table")
            .with(context)
            .file("--plan", plan_file, "A plan, in place of --on: write table format 3, for 'pkeet link'", false)
            .flag("--batch", batch, "Write table format 2, which is far smaller and faster, and has grants")
            .flag("--append", append, "Add the rows to the encrypted table in --out, all of them or none")
            .parsed("--id", "COLUMN", "The column that names each row; it is not encrypted (default: number the rows)",
                    [this](const std::string& text) { id = text; })
            .text(
               "--on", "COLUMN[:KIND],...", on,
               "A match key; repeat it for alternatives, or write 'any K of COLUMN,...'. Kinds: text (default), name, "
               "soundex, digits, number, code, phone, email, date, exact; :firstN or :lastN may follow")
            .text("--keep", "COLUMN,...", keep, "More columns to copy unencrypted")
            .with(values, &job.reading)
            .with(job)
            .example(
               "pkeet encrypt-csv --plan study.plan --pub north.pub --secret-file study.secret --id id \\\n"
               "    --in north.csv --out north.enc.csv\n"
               "  pkeet encrypt-csv --batch --on ssn:digits --pub north.pub --secret-file study.secret --id id \\\n"
               "    --in north.csv --out north.ssn.csv");
      }

      Exit execute(Invocation& run) const override {
         if(plan_file.empty() == on.empty()) {
            throw std::runtime_error(
               std::string(on.empty() ? "--on is required, or --plan" : "give either --on or --plan") +
               "; see 'pkeet encrypt-csv --help'");
         }
         if(plan_file.empty() && !(values.sources.empty() && values.recodings.empty())) {
            throw std::runtime_error("--from and --recode need --plan");
         }
         tables::Selection selection = values.selection();
         selection.id = id;
         selection.kept = split_lists(keep);
         for(const std::string& text : on) {
            std::ranges::copy(tables::parse_keys(text), std::back_inserter(selection.match_keys));
         }
         const botan_pkeet::PKEET_PublicKey key = pub.load(run);
         const tables::Agreement agreement = {context.label, context.secret(run)};
         std::optional<tables::Plan> plan;
         if(!plan_file.empty()) {
            InputFile json(plan_file, run.files);
            plan = tables::read_plan(as_input(json));
         }
         InputFile source(in.path, run.files);
         OutputFile file = out.open(run, {}, append ? OutputFile::Mode::Append : OutputFile::Mode::Replace);
         std::optional<tables::EarlierTable> earlier;
         if(EarlierFile* old = file.earlier(); old != nullptr && old->status().st_size > 0) {
            earlier = {{out.path, [old](std::span<char> buffer) { return old->read(buffer); }}, old->tail(1) == "\n"};
         }

         const tables::Format format = batch ? tables::Format::Batches : tables::Format::Ciphertexts;
         const Exit exit = job.run_job(run, file, [&](const tables::Job& work) {
            return plan ? tables::encrypt_table(work, as_input(source), selection, key, agreement, *plan, earlier)
                        : tables::encrypt_table(work, as_input(source), selection, key, agreement, format, earlier);
         });
         if(agreement.secret.empty()) {
            run.console.warn(
               "without --secret-file, the tester can guess names, dates and other short identifiers; "
               "'pkeet secret' makes a secret");
         }
         return exit;
      }

      RecipientFlags pub;
      InFlag in;
      OutFlags out;
      ContextFlags context;
      std::string plan_file;
      bool batch = false;
      bool append = false;
      std::optional<std::string> id;
      std::vector<std::string> on;
      std::vector<std::string> keep;
      ValueFlags values;
      JobFlags job;
};

}  // namespace

void add_encrypt_csv(Commands& commands) {
   commands.push_back(std::make_unique<EncryptCsv>());
}

}  // namespace pkeet::cli
