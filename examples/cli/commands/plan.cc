#include "examples/tables/plan.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"
#include "examples/cli/commands/value_flags.h"
#include "examples/tables/csv/characters.h"

#include <algorithm>

namespace pkeet::cli {

namespace {

/// Gives the plan's columns the roles that flags name.
class Roles final {
   public:
      explicit Roles(std::vector<tables::PlanColumn>& columns) : m_columns(columns), m_is_assigned(columns.size()) {}

      /// Returns the column's place.
      size_t assign(tables::Role role, const std::string& flag, const std::string& name) {
         const size_t place = place_of(name);
         if(place == m_columns.size()) {
            throw FileError(flag, "'" + name + "' is not among --columns");
         }
         if(m_is_assigned[place] && m_columns[place].role != role) {
            throw FileError(flag, "'" + name + "' has another role already");
         }
         m_columns[place].role = role;
         m_is_assigned[place] = true;
         return place;
      }

      void assign_all(tables::Role role, const std::string& flag, const std::vector<std::string>& lists) {
         for(const std::string& name : split_lists(lists)) {
            if(place_of(name) < m_columns.size() || tables::fold_text(name) != "none") {
               assign(role, flag, name);
            }
         }
      }

   private:
      size_t place_of(const std::string& name) const {
         const auto folded_name = [](const tables::PlanColumn& column) { return tables::fold_text(column.name); };
         return static_cast<size_t>(std::ranges::find(m_columns, tables::fold_text(name), folded_name) -
                                    m_columns.begin());
      }

      std::vector<tables::PlanColumn>& m_columns;
      std::vector<bool> m_is_assigned;
};

std::vector<std::string> parse_names(const std::string& text) {
   std::vector<std::string> names = tables::split_list(text);
   if(names.size() != 2) {
      throw std::invalid_argument("expected two columns, the given name's and the surname's");
   }
   return names;
}

tables::PlanVersion parse_version(const std::string& text) {
   if(text != "1" && text != "2") {
      throw std::invalid_argument("expected 1 or 2, not '" + text + "'");
   }
   return text == "1" ? tables::PlanVersion::First : tables::PlanVersion::Second;
}

struct PlanCommand final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("plan", "Make the plan by which all owners encrypt their tables for 'pkeet link'")
            .with(in, "A table, best the largest")
            .with(out, "the plan")
            .text("--columns", "COLUMN[:KIND],...", columns,
                  "The 2 to 12 columns to link on, with kinds as in encrypt-csv --on", true)
            .parsed("--names", "GIVEN,SURNAME", "The two names, which a table may have swapped",
                    [this](const std::string& text) { names = parse_names(text); })
            .text("--address", "COLUMN,...", address, "Those that a household shares and a move changes, or 'none'",
                  true)
            .text("--family", "COLUMN,...", family,
                  "Those that a household shares and a move leaves, such as the surname")
            .text("--personal", "COLUMN,...", personal, "Phone numbers that nobody shares; others count as --family")
            .text("--identifier", "COLUMN,...", identifiers, "Numbers that only one person has, such as for insurance")
            .parsed("--method", "1|2", "The plan's version (default: 2 with --names, --identifier or the kind year)",
                    [this](const std::string& text) { version = parse_version(text); })
            .count("--rows", 1, "The rows of all tables together (default: twice this one's)",
                   [this](size_t rows) { request.all_rows = rows; })
            .number("--rarity", request.plan.rarity, {1, 1e9},
                    "Lower finds more in sparse tables, and shows the tester more (default: 16)")
            .count("--keys", 1, "At most so many keys, up to 64; more find more, and take room (default: at most 32)",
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
               "    --names given,surname --address street,postcode --out study.plan");
      }

      Exit execute(Invocation& run) const override {
         tables::PlanRequest whole = request;
         fill_in(whole.plan);
         const tables::Selection selection = values.selection();
         InputFile source(in.path, run.files);
         OutputFile file = out.open(run, {});
         return job.run_job(run, file, [&](const tables::Job& work) {
            return tables::plan_table(work, as_input(source), selection, whole);
         });
      }

      void fill_in(tables::Plan& plan) const {
         using tables::Role;
         for(const std::string& list : columns) {
            for(const auto& [name, form] : tables::parse_columns(list, "--columns")) {
               plan.columns.push_back({name, form, form.kind == tables::Kind::Phone ? Role::Family : Role::Personal});
            }
         }
         Roles roles(plan.columns);
         roles.assign_all(Role::Address, "--address", address);
         roles.assign_all(Role::Family, "--family", family);
         roles.assign_all(Role::Personal, "--personal", personal);
         roles.assign_all(Role::Identifier, "--identifier", identifiers);
         if(!names.empty()) {
            plan.names = {roles.assign(Role::Personal, "--names", names[0]),
                          roles.assign(Role::Family, "--names", names[1])};
         }
         plan.version = version.value_or(tables::needs_second_version(plan) ? tables::PlanVersion::Second
                                                                            : tables::PlanVersion::First);
      }

      InFlag in;
      OutFlags out;
      std::vector<std::string> columns;
      std::vector<std::string> address;
      std::vector<std::string> family;
      std::vector<std::string> personal;
      std::vector<std::string> identifiers;
      std::vector<std::string> names;
      std::optional<tables::PlanVersion> version;
      tables::PlanRequest request;
      ValueFlags values;
      JobFlags job;
};

}  // namespace

void add_plan(Commands& commands) {
   commands.push_back(std::make_unique<PlanCommand>());
}

}  // namespace pkeet::cli
