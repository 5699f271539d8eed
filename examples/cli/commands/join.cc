#include "examples/tables/join.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"

#include <array>

namespace pkeet::cli {

namespace {

struct MatchFlags : tables::MatchOptions {
      void declare(Syntax& syntax) {
         syntax
            .count("--max-repeats", 1, "Ignore a value that more than N rows of a table have",
                   [this](size_t count) { max_repeats = count; })
            .flag("--scores", scores, "Add the number of match keys that agree");
      }
};

struct Join final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("join", "Print the pairs of ids that match between two encrypted tables")
            .file("A", sides[0], "The first encrypted table")
            .file("B", sides[1], "The second")
            .with(tester)
            .with(matching)
            .with(out, "the pairs")
            .flag("--best", matching.best, "Keep a pair only if its rows agree on more match keys than with any third")
            .with(job)
            .example("pkeet join --trapdoor north.trapdoor --trapdoor south.trapdoor north.ssn.csv south.ssn.csv");
      }

      Exit execute(Invocation& run) const override {
         const tables::Authority authority = tester.load(run);
         InputFile first(sides[0], run.files);
         InputFile second(sides[1], run.files);
         OutputFile file = out.open(run, {});
         return job.run_job(run, file, [&](const tables::Job& work) {
            return tables::join_tables(work, as_input(first), as_input(second), authority, matching);
         });
      }

      std::array<std::string, 2> sides;
      TesterFlags tester;
      MatchFlags matching;
      OutFlags out;
      JobFlags job;
};

struct Duplicates final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("duplicates", "Print the pairs of ids that match within one encrypted table")
            .with(in, "The encrypted table", "TABLE,--in")
            .with(tester)
            .with(matching)
            .with(out, "the pairs")
            .with(job)
            .example("pkeet duplicates --trapdoor north.trapdoor north.ssn.csv");
      }

      Exit execute(Invocation& run) const override {
         const tables::Authority authority = tester.load(run);
         InputFile source(in.path, run.files);
         OutputFile file = out.open(run, {});
         return job.run_job(run, file, [&](const tables::Job& work) {
            return tables::find_duplicates(work, as_input(source), authority, matching);
         });
      }

      InFlag in;
      TesterFlags tester;
      MatchFlags matching;
      OutFlags out;
      JobFlags job;
};

}  // namespace

void add_join_commands(Commands& commands) {
   commands.push_back(std::make_unique<Join>());
   commands.push_back(std::make_unique<Duplicates>());
}

}  // namespace pkeet::cli
