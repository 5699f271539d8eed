#include "examples/tables/checks/frequent_values.h"

#include <algorithm>
#include <functional>

namespace pkeet::tables {

namespace {

/// Common surnames thin out gradually. Fillers are few, and stand this many times above the next value.
constexpr size_t max_outliers = 5;
constexpr size_t least_ratio = 8;

constexpr size_t max_pending = 64;

}  // namespace

// A slot is seldom in this core's cache. Asking for many before using any lets the waits overlap.
void FrequentValues::add(uint64_t hash, size_t line) {
   __builtin_prefetch(&m_slots[hash % m_slots.size()]);
   m_pending.push_back({hash, line});
   if(m_pending.size() == max_pending) {
      count_pending();
   }
}

void FrequentValues::count_pending() {
   for(const auto& [hash, line] : m_pending) {
      vote(hash, line);
   }
   m_pending.clear();
}

void FrequentValues::vote(uint64_t hash, size_t line) {
   ++m_total;
   Candidate& slot = m_slots[hash % m_slots.size()];
   if(slot.count == 0) {
      slot = {hash, 0, {}};
   }
   if(slot.hash != hash) {
      --slot.count;
   } else if(slot.count++ < slot.lines.size()) {
      slot.lines.at(slot.count - 1) = static_cast<uint32_t>(line);
   }
}

std::vector<FrequentValues::Candidate> FrequentValues::outliers() {
   count_pending();
   std::vector<Candidate> top(max_outliers + 1);
   std::ranges::partial_sort_copy(m_slots, top, std::greater(), &Candidate::count, &Candidate::count);
   const size_t shortfall = m_total / m_slots.size();
   size_t count = max_outliers;
   while(count > 0 && top[count - 1].count < least_ratio * (std::max(top[count].count, 1U) + shortfall)) {
      --count;
   }
   top.resize(count);
   return top;
}

}  // namespace pkeet::tables
