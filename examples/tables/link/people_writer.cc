#include "examples/tables/link/people_writer.h"

#include "examples/tables/csv/csv_writer.h"

#include <algorithm>
#include <cmath>

namespace pkeet::tables {

namespace {

/// With four decimals, rounded down, so that a link below a bar never shows as reaching it.
void append_probability(float probability, std::string& line) {
   const std::string digits = std::to_string(100'000 + static_cast<int>(static_cast<double>(probability) * 10'000));
   line.append(digits, 1, 1).append(".").append(digits, 2);
}

std::string count_people(size_t count) {
   return std::to_string(count) + (count == 1 ? " person" : " people");
}

}  // namespace

void write_people(const Job& job, const SketchedRows& rows, const People& people, std::span<const std::string> names) {
   LineWriter writer(job.output);
   writer.write("table,id,person,probability");
   for(size_t table = 0; table < rows.tables(); ++table) {
      const std::string start = line_of({names[table], ""});
      std::string line;
      for(Index row = rows.start_of(table); row < rows.start_of(table + 1); ++row) {
         line = start;
         append_cell(rows.id_of(row), line);
         line.append(",").append(std::to_string(people.person[row] + size_t{1})).append(",");
         if(people.probability[row] > 0) {
            append_probability(people.probability[row], line);
         }
         writer.write(line);
      }
   }
   writer.finish();
}

void summarize_people(const SketchedRows& rows,
                      const People& people,
                      std::span<const std::string> names,
                      Reporter& reporter) {
   // For each table, its people, each once.
   std::vector<std::vector<Index>> members(rows.tables());
   std::vector<bool> is_member;
   for(size_t table = 0; table < rows.tables(); ++table) {
      is_member.assign(people.count, false);
      for(Index row = rows.start_of(table); row < rows.start_of(table + 1); ++row) {
         if(!is_member[people.person[row]]) {
            is_member[people.person[row]] = true;
            members[table].push_back(people.person[row]);
         }
      }
      reporter.note(names[table] + ": " + count_people(members[table].size()));
      for(size_t earlier = 0; earlier < table; ++earlier) {
         const auto common =
            std::ranges::count_if(members[earlier], [&](Index person) -> bool { return is_member[person]; });
         reporter.note(names[earlier] + " and " + names[table] + ": " + count_people(static_cast<size_t>(common)) +
                       " in common");
      }
   }
   reporter.note(count_people(people.count) + " in all; " +
                 count_of(static_cast<size_t>(people.doubtful_links), "link") + " below 0.9");
}

}  // namespace pkeet::tables
