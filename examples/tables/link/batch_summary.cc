#include "examples/tables/link/batch_summary.h"

#include "examples/tables/link/plan_file.h"

#include <algorithm>
#include <cstring>

namespace pkeet::tables {

namespace {

static_assert(sizeof(ColumnCounts) == 64 && sizeof(RarityCounts) == 32, "they are stored as they lie in memory");

template <typename T>
void append(const std::vector<T>& items, std::vector<uint8_t>& bytes) {
   const auto* const start = reinterpret_cast<const uint8_t*>(items.data());
   bytes.insert(bytes.end(), start, start + items.size() * sizeof(T));
}

template <typename T>
std::vector<T> take(size_t count, std::span<const uint8_t>& rest) {
   std::vector<T> items;
   for(; items.size() < count; rest = rest.subspan(sizeof(T))) {
      std::memcpy(&items.emplace_back(), rest.data(), sizeof(T));
   }
   return items;
}

bool is_possible(const Agreeing& counts) {
   return counts.pairs <= counts.possible && counts.possible <= max_counted_pairs;
}

}  // namespace

std::vector<uint8_t> BatchSummary::encode() const {
   std::vector<uint8_t> bytes(1, static_cast<uint8_t>(counts.by_parts.size()));
   append(counts.by_parts, bytes);
   append(counts.by_rarity, bytes);
   const std::string json = to_canonical_json(plan);
   bytes.insert(bytes.end(), json.begin(), json.end());
   return bytes;
}

BatchSummary BatchSummary::decode(std::span<const uint8_t> bytes, PlanVersion version, const std::string& file) {
   const auto damaged = [&] { return TableError(file + ": a batch's end row has counts that cannot be true"); };
   if(bytes.empty()) {
      throw damaged();
   }
   const size_t columns = bytes[0];
   const size_t by_rarity = version == PlanVersion::First ? 0 : columns;
   std::span<const uint8_t> rest = bytes.subspan(1);
   if(rest.size() <= columns * sizeof(ColumnCounts) + by_rarity * sizeof(RarityCounts)) {
      throw damaged();
   }
   const Counts counts = {take<ColumnCounts>(columns, rest), take<RarityCounts>(by_rarity, rest)};
   const Plan plan = parse_plan({reinterpret_cast<const char*>(rest.data()), rest.size()}, file);

   const auto are_both_possible = [](const RarityCounts& each) {
      return is_possible(each.rare) && is_possible(each.common);
   };
   if(plan.version != version || plan.columns.size() != columns ||
      !std::ranges::all_of(counts.by_parts, are_possible) ||
      !std::ranges::all_of(counts.by_rarity, are_both_possible)) {
      throw damaged();
   }
   return {plan, counts};
}

}  // namespace pkeet::tables
