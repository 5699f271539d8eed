#include "examples/tables/link.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"

#include <deque>

namespace pkeet::cli {

namespace {

struct Link final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("link", "Find the people in tables that were encrypted with one plan")
            .files("TABLE", paths, "The encrypted tables")
            .with(tester)
            .flag("--distinct", options.distinct, "No table has a person twice")
            .number("--min-probability", options.min_probability, {0, 1},
                    "Link only pairs of rows that are likelier than this (default: 0.5)")
            .with(out, "each row's person")
            .with(job)
            .example("pkeet link --grant north.grant --grant south.grant north.enc.csv south.enc.csv");
      }

      Exit execute(Invocation& run) const override {
         const tables::Authority authority = tester.load(run);
         std::deque<InputFile> sources;
         std::vector<tables::Input> inputs;
         inputs.reserve(paths.size());
         for(const std::string& path : paths) {
            inputs.push_back(as_input(sources.emplace_back(path, run.files)));
         }
         OutputFile file = out.open(run, {});
         return job.run_job(
            run, file, [&](const tables::Job& work) { return tables::link_tables(work, inputs, authority, options); });
      }

      std::vector<std::string> paths;
      TesterFlags tester;
      tables::LinkOptions options;
      OutFlags out;
      JobFlags job;
};

}  // namespace

void add_link(Commands& commands) {
   commands.push_back(std::make_unique<Link>());
}

}  // namespace pkeet::cli
