#include "examples/tables/link.h"
#include "examples/cli/commands/commands.h"
#include "examples/cli/commands/table_flags.h"
#include "examples/cli/io/output_folder.h"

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

/// The flags that make linking a standing service.
struct ResultsFlags {
      void declare(Syntax& syntax) {
         syntax
            .filled("--results", "FOLDER", folder, "Make this new folder, with a report, in place of standard output")
            .filled("--previous", "FOLDER", previous, "Earlier results, whose numbers, pseudonyms and verdicts stay")
            .file("--verdicts", verdicts, "A pairs.csv with verdicts filled in: same, different or undo", false)
            .filled("--project", "TEXT", project, "Give pseudonyms that are unrelated to any other project's")
            .flag("--all-links", lists_all_links, "List all links in pairs.csv, and not only the doubtful ones");
      }

      void check() const {
         const char* flag = !previous.empty() ? "--previous" : !project.empty() ? "--project" : "--all-links";
         if(folder.empty() && (!previous.empty() || !project.empty() || lists_all_links)) {
            throw FileError(flag, "it needs --results");
         }
      }

      std::optional<tables::Input> open_previous(Invocation& run, std::deque<InputFile>& sources) const {
         if(previous.empty()) {
            return std::nullopt;
         }
         const std::filesystem::path state = std::filesystem::path(previous) / tables::state_file;
         if(std::error_code error; !std::filesystem::exists(state, error) && !error) {
            throw FileError(previous, "not a folder that --results made, with its file 'state'");
         }
         return as_input(sources.emplace_back(state, run.files));
      }

      std::string folder;
      std::string previous;
      std::vector<std::string> verdicts;
      std::string project;
      bool lists_all_links = false;
};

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
            .with(results)
            .with(out, "each row's person")
            .with(job)
            .example("pkeet link --grant north.grant --grant south.grant north.enc.csv south.enc.csv");
      }

      Exit execute(Invocation& run) const override {
         if(named.empty() && paths.empty()) {
            throw std::runtime_error("TABLE is required, or --table; see 'pkeet link --help'");
         }
         results.check();
         const tables::Authority authority = tester.load(run);
         std::deque<InputFile> sources;
         const std::vector<tables::TableToLink> all = open_tables(run, sources);
         tables::LinkOptions options = {min_probability};
         for(const std::string& path : results.verdicts) {
            options.verdicts.push_back(as_input(sources.emplace_back(path, run.files)));
         }
         std::optional<OutputFolder> folder;
         if(!results.folder.empty()) {
            check_names(all);
            const auto create = [&](const std::string& path) -> tables::Output {
               folder->create(path);
               return [&](std::string_view bytes) { folder->write(bytes); };
            };
            options.results = {create, results.open_previous(run, sources), results.project, results.lists_all_links};
            folder.emplace(results.folder);
         }

         OutputFile file = out.open(run, {});
         const Exit status = job.run_job(run, file, [&](tables::Job work) {
            if(folder && out.path == standard_stream) {
               work.output = nullptr;
            }
            return tables::link_tables(work, all, authority, options);
         });
         if(folder) {
            folder->commit();
         }
         return status;
      }

      static void check_names(const std::vector<tables::TableToLink>& all) {
         std::set<std::string> names;
         for(const tables::TableToLink& table : all) {
            tables::check_table_name(table.traits.name);
            if(!names.insert(table.traits.name).second) {
               throw FileError(table.traits.name, "the table is given twice");
            }
         }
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
      ResultsFlags results;
      OutFlags out;
      JobFlags job;
};

}  // namespace

void add_link(Commands& commands) {
   commands.push_back(std::make_unique<Link>());
}

}  // namespace pkeet::cli
