#include "examples/tables/checks/ids.h"

#include "botan_pkeet/internal/parallel/pipeline.h"

#include "absl/container/flat_hash_set.h"
#include "absl/hash/hash.h"
#include "absl/strings/string_view.h"

#include <algorithm>

namespace pkeet::tables {

void Ids::add(std::string_view id, size_t line) {
   const size_t hash = absl::Hash<absl::string_view>()({id.data(), id.size()});
   m_shares[hash % shares].push_back({static_cast<uint32_t>(hash >> 32), static_cast<Ordinal>(m_ids.size())});
   char* text = static_cast<char*>(m_memory.allocate(id.size(), 1));
   m_ids.emplace_back(text, id.copy(text, id.size()));
   m_lines.push_back(line);
}

void Ids::find_repeats_in(const Share& share, std::vector<Repeat>& repeats) const {
   const auto hash = [](const Entry& entry) -> size_t { return entry.hash; };
   const auto is_equal = [this](const Entry& a, const Entry& b) {
      return a.hash == b.hash && m_ids[a.place] == m_ids[b.place];
   };
   absl::flat_hash_set<Entry, decltype(hash), decltype(is_equal)> seen(2 * share.size(), hash, is_equal);
   repeats.clear();
   for(const Entry& entry : share) {
      if(const auto [first, is_new] = seen.insert(entry); !is_new) {
         repeats.push_back({entry.place, first->place});
      }
   }
}

std::vector<Ids::Repeat> Ids::find_repeats(size_t threads) const {
   struct Search {
         const Share* share = nullptr;
         std::vector<Repeat> repeats;
   };

   size_t next = 0;
   const auto choose = [&](Search& search) -> size_t {
      if(next == shares) {
         return 0;
      }
      search.share = &m_shares[next++];
      return 1 + 4 * sizeof(Entry) * search.share->size();
   };
   std::vector<Repeat> all;
   botan_pkeet::parallel::run_pipeline<Search>(
      threads, choose, [&](Search& search) { find_repeats_in(*search.share, search.repeats); },
      [&](const Search& search) { all.insert(all.end(), search.repeats.begin(), search.repeats.end()); });
   std::ranges::sort(all, {}, &Repeat::place);
   return all;
}

void Ids::finish(size_t threads, const std::string& file, std::string_view consequence, Reporter& reporter) {
   const std::vector<Repeat> repeats = find_repeats(threads);
   if(repeats.empty()) {
      return;
   }
   reporter.warn(
      at_line(file, m_lines[repeats.front().place],
              "duplicate id (" + count_of(repeats.size(), "such row") + " in all); " + std::string(consequence)));

   m_numbers.resize(m_ids.size());
   auto repeat = repeats.begin();
   Ordinal distinct = 0;
   for(size_t place = 0; place < m_numbers.size(); ++place) {
      if(repeat != repeats.end() && repeat->place == place) {
         m_numbers[place] = m_numbers[repeat++->first_place];
      } else {
         m_ids[distinct] = m_ids[place];
         m_numbers[place] = distinct++;
      }
   }
   m_ids.resize(distinct);
}

}  // namespace pkeet::tables
