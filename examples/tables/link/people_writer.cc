#include "examples/tables/link/people_writer.h"

#include "examples/tables/csv/csv_writer.h"

#include <algorithm>
#include <cmath>

namespace pkeet::tables {

namespace {

std::string count_people(size_t count) {
   return std::to_string(count) + (count == 1 ? " person" : " people");
}

/// For each table, its people, each once.
std::vector<std::vector<Ordinal>> members_of_tables(const SketchedRows& rows, const People& people) {
   std::vector<std::vector<Ordinal>> members(rows.tables().size());
   std::vector<bool> is_member(people.count);
   for(size_t table = 0; table < members.size(); ++table) {
      for(Ordinal row = rows.tables()[table].start; row < rows.tables()[table].end; ++row) {
         if(!is_member[people.person[row]]) {
            is_member[people.person[row]] = true;
            members[table].push_back(people.person[row]);
         }
      }
      for(const Ordinal person : members[table]) {
         is_member[person] = false;
      }
   }
   return members;
}

void describe_pairs(std::span<const std::vector<Ordinal>> members,
                    size_t people,
                    std::span<const LinkedTable> tables,
                    Reporter& reporter) {
   for(size_t table = 0; table < members.size(); ++table) {
      reporter.note(tables[table].name + ": " + count_people(members[table].size()));
      std::vector<bool> is_member(people);
      for(const Ordinal person : members[table]) {
         is_member[person] = true;
      }
      for(size_t earlier = 0; earlier < table; ++earlier) {
         const auto common =
            std::ranges::count_if(members[earlier], [&](Ordinal person) -> bool { return is_member[person]; });
         reporter.note(tables[earlier].name + " and " + tables[table].name + ": " +
                       count_people(static_cast<size_t>(common)) + " in common");
      }
   }
}

void describe_each(std::span<const std::vector<Ordinal>> members,
                   size_t people,
                   std::span<const LinkedTable> tables,
                   Reporter& reporter) {
   std::vector<Ordinal> tables_of(people);
   for(const std::vector<Ordinal>& of_table : members) {
      for(const Ordinal person : of_table) {
         ++tables_of[person];
      }
   }
   for(size_t table = 0; table < members.size(); ++table) {
      const auto shared = std::ranges::count_if(members[table], [&](Ordinal person) { return tables_of[person] > 1; });
      reporter.note(tables[table].name + ": " + count_people(members[table].size()) + ", " + std::to_string(shared) +
                    " of them in another table too");
   }
}

}  // namespace

void append_probability(float probability, std::string& line) {
   if(probability > 0) {
      const std::string digits = std::to_string(100'000 + static_cast<int>(static_cast<double>(probability) * 10'000));
      line.append(digits, 1, 1).append(".").append(digits, 2);
   }
}

void write_people(const Output& output, const SketchedRows& rows, const People& people, const PersonColumns& columns) {
   LineWriter writer(output);
   writer.write(columns.weakest ? "table,id,person,probability,weakest" : "table,id,person,probability");
   for(const LinkedTable& table : rows.tables()) {
      const std::string start = line_of({table.name, ""});
      std::string line;
      for(Ordinal row = table.start; row < table.end; ++row) {
         const Ordinal person = people.person[row];
         line = start;
         append_cell(rows.id_of(row), line);
         line.append(",").append(std::to_string(columns.number(person))).append(",");
         append_probability(people.probability[row], line);
         if(columns.weakest) {
            append_probability(columns.weakest(person), line.append(","));
         }
         writer.write(line);
      }
   }
   writer.finish();
}

void summarize_people(const SketchedRows& rows, const People& people, Reporter& reporter) {
   const auto describe = rows.tables().size() <= most_tables_in_pairs ? describe_pairs : describe_each;
   describe(members_of_tables(rows, people), people.count, rows.tables(), reporter);
   reporter.note(count_people(people.count) + " in all; " +
                 count_of(static_cast<size_t>(people.doubtful_links), "link") + " below 0.9");
}

}  // namespace pkeet::tables
