// Plans, encrypts and links tables of made-up people.
#pragma once

#include "absl/strings/str_split.h"
#include "examples/tables/link.h"
#include "examples/tables/link/plan_file.h"
#include "examples/tables/plan.h"
#include "tests/tables/fixture.h"
#include "tests/tables/households.h"

#include <map>

namespace pkeet::tables {

/// A line of the result.
struct Linked {
      std::string table;
      std::string id;
      std::string person;
      std::string probability;
};

struct Score {
      size_t found = 0;
      size_t right = 0;
      size_t truth = 0;

      double f1() const { return 2.0 * static_cast<double>(right) / static_cast<double>(found + truth); }
};

class LinkedTables : public Tables {
   protected:
      LinkedTables() { agreement = {"study", Botan::secure_vector<uint8_t>(16, 7)}; }

      void make_plan(const std::string& table, double rarity = usual_rarity) {
         PlanRequest request = {{{{"given", {Kind::Name}},
                                  {"surname", {Kind::Name}, Role::Family},
                                  {"born", {Kind::Date}},
                                  {"street", {Kind::Name}, Role::Address},
                                  {"postcode", {Kind::Code}, Role::Address}},
                                 rarity}};
         request.plan.version = version;
         if(version == PlanVersion::Second) {
            request.plan.names = {0, 1};
         }
         std::ranges::copy(more_columns, std::back_inserter(request.plan.columns));
         plan = parse_plan(run([&](const Job& job) { return plan_table(job, input_of(table), {}, request); }), "plan");
      }

      std::string encrypt(const std::string& table, size_t owner = 0) {
         return run([&](const Job& job) {
            return encrypt_table(job, input_of(table), {"id", {}, kept}, key(owner), agreement, plan, is_loose);
         });
      }

      /// They are named a, b and so on.
      std::vector<TableToLink> named(const std::vector<std::string>& tables) const {
         std::vector<TableToLink> inputs;
         inputs.reserve(tables.size());
         for(const std::string& table : tables) {
            const std::string name(1, static_cast<char>('a' + inputs.size()));
            inputs.push_back({input_of(table, name), {name, are_distinct}});
         }
         return inputs;
      }

      std::vector<Linked> link(const std::vector<std::string>& tables, size_t thread_count = threads) {
         notes.take();
         run([&](Job job) {
            job.threads = thread_count;
            return link_tables(job, named(tables), {trapdoors(2)}, options);
         });
         std::vector<Linked> rows;
         for(const std::string& line : lines_of(without_header(output))) {
            const std::vector<std::string> cells = absl::StrSplit(line.substr(0, line.size() - 1), ',');
            rows.push_back({cells.at(0), cells.at(1), cells.at(2), cells.at(3)});
         }
         return rows;
      }

      /// The people for whom `is_in` holds. A rewritten list has typos and moves.
      std::string list(const std::function<bool(size_t)>& is_in, bool is_rewritten) {
         std::string table = person_header;
         for(size_t person = 0; person < town.people.size(); ++person) {
            if(is_in(person)) {
               table += row_of(std::to_string(person),
                               is_rewritten ? town.rewritten(town.people[person]) : town.people[person]);
            }
         }
         return table;
      }

      std::string first(size_t count) {
         return list([count](size_t person) { return person < count; }, false);
      }

      static Score score(const std::vector<Linked>& rows) {
         std::map<std::string, size_t> of_person;
         std::map<std::string, size_t> of_id;
         std::map<std::pair<std::string, std::string>, size_t> of_both;
         Score pairs;
         for(const Linked& row : rows) {
            const std::string truth = row.id.substr(0, row.id.find('-'));
            pairs.found += of_person[row.person]++;
            pairs.truth += of_id[truth]++;
            pairs.right += of_both[{row.person, truth}]++;
         }
         return pairs;
      }

      Town town{3000};
      Plan plan;
      PlanVersion version = PlanVersion::Second;
      std::vector<PlanColumn> more_columns;
      bool is_loose = false;
      bool are_distinct = false;
      LinkOptions options;
};

}  // namespace pkeet::tables
