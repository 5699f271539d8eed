#include "examples/tables/join/comparisons.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/kinds/match_key_groups.h"

#include <algorithm>
#include <numeric>

namespace pkeet::tables {

namespace {

using Numbers = std::vector<size_t>;

std::string describe_keys(const EncryptedTable& table) {
   std::string description = table.name() + " has";
   for(const MatchKeyGroup& group : group_keys(table.match_keys())) {
      description.append(group.key_count > 1 ? " (any " + std::to_string(group.chosen) + " of " : " (");
      description.append(kinds_of(group.parts)).append(")");
   }
   return description;
}

Numbers pair_keys(const EncryptedTable& first, const EncryptedTable& second) {
   const std::vector<std::string> first_roles = roles_of(first.match_keys());
   const std::vector<std::string> second_roles = roles_of(second.match_keys());
   if(!std::is_permutation(first_roles.begin(), first_roles.end(), second_roles.begin(), second_roles.end())) {
      throw TableError("wrong context: the tables were made with different kinds in --on: " + describe_keys(first) +
                       " and " + describe_keys(second));
   }
   Numbers partners;
   for(const std::string& role : first_roles) {
      partners.push_back(static_cast<size_t>(std::ranges::find(second_roles, role) - second_roles.begin()));
   }
   return partners;
}

/// "surname,given" against "given,surname" has the same kinds, so no context catches it, and next to nothing matches.
void warn_of_crossed_columns(const EncryptedTable& first,
                             const EncryptedTable& second,
                             const Numbers& partners,
                             Reporter& reporter) {
   std::vector<std::string> first_names;
   std::vector<std::string> second_names;
   for(size_t key = 0; key < partners.size(); ++key) {
      for(size_t part = 0; part < first.match_keys()[key].size(); ++part) {
         first_names.push_back(fold_text(first.match_keys()[key][part].column));
         second_names.push_back(fold_text(second.match_keys()[partners[key]][part].column));
      }
   }
   for(size_t i = 0; i < first_names.size(); ++i) {
      if(first_names[i] != second_names[i] && std::ranges::count(second_names, first_names[i]) > 0) {
         reporter.warn("'" + first_names[i] + "' of " + first.name() + " is compared with '" + second_names[i] +
                       "' of " + second.name() + "; check the order of the columns in --on");
         return;
      }
   }
}

void add_line(std::string line, size_t key_count, Comparisons& comparisons) {
   comparisons.line_of_key.insert(comparisons.line_of_key.end(), key_count, comparisons.lines.size());
   comparisons.lines.push_back(std::move(line));
}

}  // namespace

Comparisons comparisons_within(const EncryptedTable& table) {
   Comparisons comparisons = {Numbers(table.match_keys().size())};
   std::iota(comparisons.partners.begin(), comparisons.partners.end(), 0);
   for(const MatchKeyGroup& group : group_keys(table.match_keys())) {
      add_line(name_of(group), group.key_count, comparisons);
   }
   return comparisons;
}

Comparisons comparisons_between(const EncryptedTable& first, const EncryptedTable& second, Reporter& reporter) {
   const Numbers partners = pair_keys(first, second);
   warn_of_crossed_columns(first, second, partners, reporter);
   Comparisons comparisons = {partners};
   for(const MatchKeyGroup& group : group_keys(first.match_keys())) {
      const size_t start = comparisons.line_of_key.size();
      std::vector<MatchKey> others;
      for(const size_t partner : std::span(partners).subspan(start, group.key_count)) {
         others.push_back(second.match_keys()[partner]);
      }
      if(const std::vector<MatchKeyGroup> other_groups = group_keys(others); other_groups.size() == 1) {
         add_line(name_of(group) + " with " + name_of(other_groups.front()), group.key_count, comparisons);
         continue;
      }
      for(size_t i = 0; i < others.size(); ++i) {
         add_line(columns_of(first.match_keys()[start + i]) + " with " + columns_of(others[i]), 1, comparisons);
      }
   }
   return comparisons;
}

}  // namespace pkeet::tables
