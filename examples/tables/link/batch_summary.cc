#include "examples/tables/link/batch_summary.h"

#include "examples/tables/link/plan_file.h"

#include <algorithm>
#include <cstring>

namespace pkeet::tables {

namespace {

/// Far more than a sample has, and so few that the counts of all batches can be added.
constexpr uint64_t max_pairs = uint64_t{1} << 40;

}  // namespace

std::vector<uint8_t> BatchSummary::encode() const {
   const std::string json = to_canonical_json(plan);
   const size_t counts_size = counts.size() * sizeof(ColumnCounts);
   std::vector<uint8_t> bytes(1 + counts_size + json.size());
   bytes[0] = static_cast<uint8_t>(counts.size());
   std::memcpy(&bytes[1], counts.data(), counts_size);
   std::ranges::copy(json, &bytes[1 + counts_size]);
   return bytes;
}

BatchSummary BatchSummary::decode(std::span<const uint8_t> bytes, const std::string& file) {
   const auto damaged = [&] { return TableError(file + ": a batch's end row has counts that cannot be true"); };
   const size_t columns = bytes.empty() ? 0 : bytes[0];
   const size_t counts_size = columns * sizeof(ColumnCounts);
   if(bytes.size() <= 1 + counts_size) {
      throw damaged();
   }
   const auto json = bytes.subspan(1 + counts_size);
   BatchSummary summary = {parse_plan({reinterpret_cast<const char*>(json.data()), json.size()}, file), {}};
   if(summary.plan.columns.size() != columns) {
      throw damaged();
   }
   summary.counts.resize(columns);
   std::memcpy(summary.counts.data(), &bytes[1], counts_size);
   for(const ColumnCounts& counts : summary.counts) {
      if(std::ranges::max(counts) > std::min(counts[0], max_pairs)) {
         throw damaged();
      }
   }
   return summary;
}

}  // namespace pkeet::tables
