#include "examples/tables/kinds/match_key_groups.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

MatchKeyGroup first_group(std::span<const MatchKey> keys) {
   const MatchKey& first = keys.front();
   MatchKeyGroup group = {first, first.size(), 1};

   // The first keys of a group differ only in their last part, which runs through the remaining columns. Keys of one
   // column are plain alternatives.
   MatchKey parts = first;
   for(const MatchKey& key : keys.subspan(1)) {
      if(first.size() < 2 || key.size() != first.size() || !std::equal(key.begin(), key.end() - 1, first.begin())) {
         break;
      }
      parts.push_back(key.back());
      const std::optional<std::vector<MatchKey>> all = combinations(parts, first.size());
      if(!all) {
         break;
      }
      if(all->size() <= keys.size() && std::equal(all->begin(), all->end(), keys.begin())) {
         group = {parts, first.size(), all->size()};
      }
   }
   return group;
}

}  // namespace

std::vector<MatchKeyGroup> group_keys(std::span<const MatchKey> keys) {
   std::vector<MatchKeyGroup> groups;
   while(!keys.empty()) {
      groups.push_back(first_group(keys));
      keys = keys.subspan(groups.back().key_count);
   }
   return groups;
}

std::string columns_of(const TypedColumns& parts) {
   std::string columns;
   for(const TypedColumn& part : parts) {
      columns.append(columns.empty() ? "" : ",").append(part.column);
      if(part.form != Form()) {
         columns.append(":").append(name_of(part.form));
      }
   }
   return columns;
}

std::string name_of(const MatchKeyGroup& group) {
   return (group.key_count > 1 ? "any " + std::to_string(group.chosen) + " of " : "") + columns_of(group.parts);
}

}  // namespace pkeet::tables
