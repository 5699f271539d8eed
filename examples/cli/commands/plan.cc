#include "examples/tables/plan.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"
#include "examples/cli/commands/value_flags.h"
#include "examples/tables/csv/characters.h"

#include <algorithm>

namespace pkeet::cli {

namespace {

/// Gives the role to the columns that the flag's lists name.
void assign(tables::Role role,
            const std::string& flag,
            const std::vector<std::string>& lists,
            std::vector<tables::PlanColumn>& columns,
            std::vector<bool>& is_assigned) {
   for(const std::string& name : split_lists(lists)) {
      const std::string folded = tables::fold_text(name);
      const auto column = std::ranges::find(
         columns, folded, [](const tables::PlanColumn& each) { return tables::fold_text(each.name); });
      if(column == columns.end() && folded == "none") {
         continue;
      }
      if(column == columns.end()) {
         throw FileError(flag, "'" + name + "' is not among --columns");
      }
      const auto place = static_cast<size_t>(column - columns.begin());
      if(is_assigned[place] && column->role != role) {
         throw FileError(flag, "'" + name + "' has another role already");
      }
      column->role = role;
      is_assigned[place] = true;
   }
}

struct PlanCommand final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("plan", "Make the plan by which all owners encrypt their tables for 'pkeet link'")
            .with(in, "A table, best the largest")
            .with(out, "the plan")
            .text("--columns", "COLUMN[:KIND],...", columns,
                  "The 2 to 12 columns to link on, with kinds as in encrypt-csv --on", true)
            .text("--address", "COLUMN,...", address, "Those that a household shares and a move changes, or 'none'",
                  true)
            .text("--family", "COLUMN,...", family,
                  "Those that a household shares and a move leaves, such as the surname")
            .text("--personal", "COLUMN,...", personal, "Phone numbers that nobody shares; others count as --family")
            .count("--rows", 1, "The rows of all tables together (default: twice this one's)",
                   [this](size_t rows) { request.all_rows = rows; })
            .number("--rarity", request.plan.rarity, {1, 1e9},
                    "Lower finds more in sparse tables, and shows the tester more (default: 16)")
            .count("--keys", 1, "At most so many keys, up to 64; more find more, and take room (default: 16)",
                   [this](size_t keys) {
                      if(keys > tables::max_plan_keys) {
                         throw std::invalid_argument("a plan has at most 64 keys");
                      }
                      request.keys = keys;
                   })
            .with(values, &job.reading)
            .with(job)
            .example(
               "pkeet plan --in north.csv --columns given:name,surname:name,born:date,street:name,postcode:code \\\n"
               "    --family surname --address street,postcode --out study.plan");
      }

      Exit execute(Invocation& run) const override {
         tables::PlanRequest whole = request;
         whole.plan.columns = planned_columns();
         const tables::Selection selection = values.selection();
         InputFile source(in.path, run.files);
         OutputFile file = out.open(run, {});
         return job.run_job(run, file, [&](const tables::Job& work) {
            return tables::plan_table(work, as_input(source), selection, whole);
         });
      }

      std::vector<tables::PlanColumn> planned_columns() const {
         std::vector<tables::PlanColumn> planned;
         for(const std::string& list : columns) {
            for(const auto& [name, form] : tables::parse_columns(list, "--columns")) {
               planned.push_back(
                  {name, form, form.kind == tables::Kind::Phone ? tables::Role::Family : tables::Role::Personal});
            }
         }
         std::vector<bool> is_assigned(planned.size());
         assign(tables::Role::Address, "--address", address, planned, is_assigned);
         assign(tables::Role::Family, "--family", family, planned, is_assigned);
         assign(tables::Role::Personal, "--personal", personal, planned, is_assigned);
         return planned;
      }

      InFlag in;
      OutFlags out;
      std::vector<std::string> columns;
      std::vector<std::string> address;
      std::vector<std::string> family;
      std::vector<std::string> personal;
      tables::PlanRequest request;
      ValueFlags values;
      JobFlags job;
};

}  // namespace

void add_plan(Commands& commands) {
   commands.push_back(std::make_unique<PlanCommand>());
}

}  // namespace pkeet::cli
