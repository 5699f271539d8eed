#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"
#include "examples/cli/commands/value_flags.h"
#include "examples/tables/encrypt.h"
#include "examples/tables/link/plan_file.h"

#include <algorithm>
#include <filesystem>
#include <iterator>

namespace pkeet::cli {

namespace {

bool is_named(const std::string& path) {
   return path != standard_stream && path != "/dev/stdin";
}

struct EncryptCsv final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("encrypt-csv", "Encrypt the columns of a table that its rows are to be matched on")
            .with(pub)
            .with(in, "The table")
            .with(out, "the encrypted table")
            .with(context)
            .file("--plan", plan_file, "A plan, in place of --on: write a table for 'pkeet link'", false)
            .flag("--loose", loose, "Accept a plan that shows the tester more than is usual")
            .flag("--batch", batch, "Write table format 2, which is far smaller and faster, and has grants")
            .flag("--append", append, "Add the rows to the encrypted table in --out, all of them or none")
            .parsed("--id", "COLUMN", "The column that names each row; it is not encrypted (default: number the rows)",
                    [this](const std::string& text) { id = text; })
            .text(
               "--on", "COLUMN[:KIND],...", on,
               "A match key; repeat it for alternatives, or write 'any K of COLUMN,...'. Kinds: text (default), name, "
               "latin, soundex, digits, number, code, phone, email, date, year, exact; :firstN or :lastN may follow")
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
         if(plan_file.empty() && (loose || !values.absent.empty())) {
            throw std::runtime_error("--absent and --loose need --plan");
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
         tables::Input input = as_input(source);
         std::optional<InputFile> again;
         if(std::error_code ignored; plan && is_named(in.path) && std::filesystem::is_regular_file(in.path, ignored)) {
            input.read_again = as_input(again.emplace(in.path, run.files)).read;
         }
         OutputFile file = out.open(run, {}, append ? OutputFile::Mode::Append : OutputFile::Mode::Replace);
         std::optional<tables::EarlierTable> earlier;
         if(EarlierFile* old = file.earlier(); old != nullptr && old->status().st_size > 0) {
            earlier = {{out.path, [old](std::span<char> buffer) { return old->read(buffer); }}, old->tail(1) == "\n"};
         }

         const tables::Format format = batch ? tables::Format::Batches : tables::Format::Ciphertexts;
         const Exit exit = job.run_job(run, file, [&](const tables::Job& work) {
            return plan ? tables::encrypt_table(work, input, selection, key, agreement, *plan, loose, earlier)
                        : tables::encrypt_table(work, input, selection, key, agreement, format, earlier);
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
      bool loose = false;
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
