#include "examples/tables/results/folder.h"

#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/csv/encoding.h"
#include "examples/tables/link/people_writer.h"
#include "examples/tables/results/pairs_writer.h"
#include "examples/tables/results/report.h"
#include "examples/tables/results/summary.h"
#include "examples/tables/results/verdict_file.h"
#include "examples/tables/results/weakest_links.h"

namespace pkeet::tables {

namespace {

constexpr size_t longest_table_name = 200;

void write_changes(const Output& output, const std::vector<Change>& changes) {
   const auto text_of = [](uint32_t number) { return number != 0 ? std::to_string(number) : ""; };
   LineWriter writer(output);
   writer.write("change,person,previous_person");
   for(const auto [kind, number, earlier_number] : changes) {
      writer.write(change_names.at(kind) + ("," + text_of(number) + "," + text_of(earlier_number)));
   }
   writer.finish();
}

void write_owners(const FolderRequest& request, const Linkage& linkage, Digests& digests, const Numbering& numbering) {
   std::vector<Digests::Pseudonym> pseudonyms;
   pseudonyms.reserve(numbering.identities.size());
   for(const Identity person : numbering.identities) {
      pseudonyms.push_back(digests.of_person(person, request.project));
   }
   for(const LinkedTable& table : linkage.rows.tables()) {
      LineWriter writer(request.create("owners/" + table.name + ".csv"));
      writer.write("id,pseudonym");
      std::string line;
      for(Ordinal row = table.start; row < table.end; ++row) {
         line.clear();
         append_cell(linkage.rows.id_of(row), line);
         append_pseudonym(pseudonyms[linkage.people.person[row]], line.append(","));
         writer.write(line);
      }
      writer.finish();
   }
}

}  // namespace

void check_table_name(const std::string& name) {
   if(name.find('/') != std::string::npos || name.size() > longest_table_name || printable(name) != name ||
      !is_utf8(name)) {
      throw TableError(name +
                       ": the results need a name for the table that can be a file's, and that stays from run "
                       "to run; give one with --table NAME=FILE");
   }
}

void write_folder(const FolderRequest& request,
                  const Linkage& linkage,
                  RowRegister& known,
                  const Numbering& numbering,
                  Circumstances circumstances) {
   const std::vector<float> weakest = find_weakest_links(linkage.scored, linkage.facts, linkage.people);
   write_people(request.create("people.csv"), linkage.rows, linkage.people,
                {[&](Ordinal person) { return numbering.identities[person].number; },
                 [&](Ordinal person) { return weakest[person]; }});
   write_pairs(request.create("pairs.csv"), linkage, RowNames(known), request.lists_all_links);
   write_owners(request, linkage, known.digests(), numbering);

   const State& state = known.state();
   circumstances.project = request.project;
   state.write(request.create(state_file));
   if(!state.verdicts.empty()) {
      circumstances.verdicts = write_verdicts(request.create("verdicts.csv"), known);
   }
   if(request.previous) {
      write_changes(request.create("changes.csv"), numbering.changes);
      circumstances.changes = numbering.count_changes();
   }

   const Figures figures = count_figures(linkage, numbering.identities, weakest, std::move(circumstances));
   request.create("summary.json")(summary_of(figures));
   request.create("report.html")(report_of(figures));
}

}  // namespace pkeet::tables
