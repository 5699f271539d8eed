#include "examples/tables/link.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"

#include <algorithm>
#include <deque>

namespace pkeet::cli {

namespace {

struct NamedTable {
      std::string name;
      std::string path;
};

NamedTable parse_table(const std::string& text) {
   const size_t equals = text.find('=');
   if(equals == 0 || equals == std::string::npos || equals + 1 == text.size()) {
      throw std::invalid_argument("expected NAME=FILE, not '" + text + "'");
   }
   return {text.substr(0, equals), text.substr(equals + 1)};
}

/// Gives the trait to the tables that the flag names.
void mark(std::vector<tables::TableToLink>& all,
          bool tables::TableTraits::*trait,
          const std::string& flag,
          const std::vector<std::string>& names) {
   for(const std::string& name : names) {
      bool is_known = false;
      for(tables::TableToLink& table : all) {
         if(table.traits.name == name) {
            table.traits.*trait = is_known = true;
         }
      }
      if(!is_known) {
         throw FileError(flag,
                         "no table is named '" + name + "'; a table's name is that of --table, or else its file's");
      }
   }
}

struct Link final : Command {
      void declare(Syntax& syntax) override {
         syntax.about("link", "Find the people in tables that were encrypted with one plan")
            .files("TABLE", paths, "The encrypted tables, each named by its file")
            .repeated("--table", "NAME=FILE", "An encrypted table, with its name in the output",
                      [this](const std::string& text) { named.push_back(parse_table(text)); })
            .with(tester)
            .flag("--distinct", are_all_distinct, "No table has a person twice")
            .text("--distinct-table", "NAME", distinct, "This table has nobody twice")
            .text("--same-id", "NAME", same_id, "This table's rows with one id are one person")
            .number("--min-probability", min_probability, {0, 1},
                    "Link only pairs of rows that are likelier than this (default: 0.5)")
            .with(out, "each row's person")
            .with(job)
            .example("pkeet link --grant north.grant --grant south.grant north.enc.csv south.enc.csv");
      }

      Exit execute(Invocation& run) const override {
         if(named.empty() && paths.empty()) {
            throw std::runtime_error("TABLE is required, or --table; see 'pkeet link --help'");
         }
         const tables::Authority authority = tester.load(run);
         std::deque<InputFile> sources;
         const std::vector<tables::TableToLink> all = open_tables(run, sources);
         OutputFile file = out.open(run, {});
         return job.run_job(run, file, [&](const tables::Job& work) {
            return tables::link_tables(work, all, authority, min_probability);
         });
      }

      std::vector<tables::TableToLink> open_tables(Invocation& run, std::deque<InputFile>& sources) const {
         std::vector<tables::TableToLink> all;
         all.reserve(named.size() + paths.size());
         for(const NamedTable& table : named) {
            all.push_back({as_input(sources.emplace_back(table.path, run.files)), {table.name, are_all_distinct}});
         }
         for(const std::string& path : paths) {
            InputFile& source = sources.emplace_back(path, run.files);
            all.push_back({as_input(source), {source.name(), are_all_distinct}});
         }
         for(const NamedTable& table : named) {
            if(std::ranges::count(all, table.name, [](const auto& each) { return each.traits.name; }) > 1) {
               throw FileError("--table", "two tables are named '" + table.name + "'");
            }
         }
         mark(all, &tables::TableTraits::is_distinct, "--distinct-table", distinct);
         mark(all, &tables::TableTraits::ids_are_people, "--same-id", same_id);
         return all;
      }

      std::vector<std::string> paths;
      std::vector<NamedTable> named;
      TesterFlags tester;
      bool are_all_distinct = false;
      std::vector<std::string> distinct;
      std::vector<std::string> same_id;
      double min_probability = 0.5;
      OutFlags out;
      JobFlags job;
};

}  // namespace

void add_link(Commands& commands) {
   commands.push_back(std::make_unique<Link>());
}

}  // namespace pkeet::cli
