#include "examples/tables/join.h"

#include <array>

namespace pkeet::tables {

size_t join_tables(const Job& job, Input first, Input second, const Authority& authority, const MatchOptions& options) {
   EncryptedTable first_table(std::move(first), job.reading, job.reporter);
   EncryptedTable second_table(std::move(second), job.reading, job.reporter);
   const std::array<const EncryptedTable*, 2> tables = {&first_table, &second_table};
   for(const EncryptedTable* table : tables) {
      table->format().check_allows(Use::Joining, table->name());
   }
   const Comparisons comparisons = comparisons_between(first_table, second_table, job.reporter);

   const TaggedTable left(job, first_table, authority);
   const TaggedTable right(job, second_table, authority);
   check_grants(authority, tables, job.reporter);
   warn_of_shared_batches(tables, job.reporter);
   for(size_t key = 0; key < comparisons.partners.size(); ++key) {
      const auto partner_context = right.context(comparisons.partners[key]);
      if(left.context(key) && partner_context && left.context(key) != partner_context) {
         throw TableError(left.name() + " and " + right.name() +
                          ": wrong context: the two sides were made with different labels or secrets");
      }
   }
   return match(job, first_table.match_keys(), left, right, comparisons, options);
}

size_t find_duplicates(const Job& job, Input input, const Authority& authority, const MatchOptions& options) {
   EncryptedTable table(std::move(input), job.reading, job.reporter);
   table.format().check_allows(Use::Joining, table.name());
   const TaggedTable tagged(job, table, authority);
   check_grants(authority, std::array{&std::as_const(table)}, job.reporter);
   return match(job, table.match_keys(), tagged, tagged, comparisons_within(table), options);
}

}  // namespace pkeet::tables
