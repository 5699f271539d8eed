#include "examples/tables/formats/ledger.h"

#include <algorithm>
#include <bit>

namespace pkeet::tables {

namespace {

constexpr uint64_t word_bits = 64;

}  // namespace

uint64_t Ledger::Account::count_seen_below(uint64_t limit) const {
   uint64_t count = 0;
   for(const auto& [word, bits] : seen) {
      if(word <= limit / word_bits) {
         const uint64_t mask = word < limit / word_bits ? ~uint64_t{0} : (uint64_t{1} << limit % word_bits) - 1;
         count += static_cast<uint64_t>(std::popcount(bits & mask));
      }
   }
   return count;
}

void Ledger::add_records(const Batch& batch, std::span<const uint64_t> serials) {
   Account& account = m_accounts[&batch];
   for(const uint64_t serial : serials) {
      uint64_t& bits = account.seen[serial / word_bits];
      m_repeats += bits >> serial % word_bits & 1;
      bits |= uint64_t{1} << serial % word_bits;
   }
}

void Ledger::add_end(const Batch& batch, uint64_t serial) {
   std::optional<uint64_t>& total = m_accounts[&batch].total;
   total = std::max(total.value_or(0), serial);
}

void Ledger::excuse(const Batch* batch, size_t records) {
   (batch != nullptr ? m_accounts[batch].excused : m_excused_anywhere) += records;
}

void Ledger::add_closed(const Batch& batch, const std::string& cause) {
   m_accounts[&batch].why_closed = cause;
}

std::vector<Ledger::Loss> Ledger::losses(const EncryptedTable& table) const {
   table.format().check_complete(table.name());
   std::vector<Loss> losses;
   const Account unused;
   uint64_t excuses = m_excused_anywhere;
   for(const auto& [id, batch] : table.batches()) {
      const auto found = m_accounts.find(&batch);
      const Account& account = found != m_accounts.end() ? found->second : unused;
      if(!account.why_closed.empty()) {
         // Otherwise its rows have told the cause.
         if(account.excused == 0) {
            losses.push_back({batch.line, account.why_closed});
         }
      } else if(!account.total) {
         losses.push_back(
            {batch.line,
             "rows may be missing: this capsule's batch lacks its end row, as in a file that was cut short"});
      } else {
         const uint64_t unseen = *account.total - account.count_seen_below(*account.total);
         const uint64_t unexplained = unseen - std::min<uint64_t>(unseen, account.excused);
         const uint64_t missing = unexplained - std::min(unexplained, excuses);
         excuses -= unexplained - missing;
         if(missing > 0) {
            losses.push_back({batch.line, "rows are missing, or cells were emptied: this capsule's batch lacks " +
                                             std::to_string(missing) + " of its " +
                                             count_of(*account.total, "record")});
         }
      }
   }
   return losses;
}

bool Ledger::is_in_use(const Batch& batch) const {
   const auto found = m_accounts.find(&batch);
   return found != m_accounts.end() && (!found->second.seen.empty() || found->second.total == 0U);
}

}  // namespace pkeet::tables
