#include "examples/tables/join/shared_values.h"

#include "botan_pkeet/internal/parallel/pipeline.h"

#include <algorithm>
#include <utility>

namespace pkeet::tables {

namespace {

using Entry = TaggedTable::Entry;
using Entries = std::span<const Entry>;

/// Removes the entries that have the first one's tag, and returns them.
Entries take_run(Entries& rest) {
   size_t count = 1;
   while(count < rest.size() && TaggedTable::compare_tags(rest[0], rest[count]) == 0) {
      ++count;
   }
   return std::exchange(rest, rest.subspan(count)).first(count);
}

}  // namespace

struct SharedValues::Share {
      size_t key = 0;
      size_t number = 0;
      std::vector<std::pair<Ordinal, Link>> links;  // Each with its id.
      std::vector<Ordinal> partners;
      Crowds outsized;
      Crowds ignored;
};

void SharedValues::Crowds::add(const Crowds& other) {
   const size_t total = values + other.values;
   // The tie-break keeps the report the same whatever the tags are.
   if(other.pairs > pairs || (other.pairs == pairs && other.key == key && other.line < line)) {
      *this = other;
   }
   values = total;
}

SharedValues::SharedValues(const TaggedTable& first,
                           const TaggedTable& second,
                           std::span<const size_t> partners,
                           std::optional<size_t> max_repeats,
                           size_t threads) :
      m_first(first),
      m_second(second),
      m_partner_keys(partners),
      m_max_repeats(max_repeats),
      m_chains(first.ids().size()) {
   size_t next = 0;
   const auto choose = [&](Share& share) -> size_t {
      share.key = next / TaggedTable::shares;
      share.number = next++ % TaggedTable::shares;
      return share.key < partners.size() ? 1 + sizeof(Entry) * first.share_size(share.key, share.number) : 0;
   };
   botan_pkeet::parallel::run_pipeline<Share>(
      threads, choose, [&](Share& share) { match(share); }, [&](const Share& share) { keep(share); });
}

void SharedValues::match(Share& share) const {
   share.links.clear();
   share.partners.clear();
   share.outsized = {};
   share.ignored = {};

   std::vector<Entry> first;
   m_first.get_share(share.key, share.number, first);
   if(&m_first == &m_second) {
      for(Entries rest = first; !rest.empty();) {
         if(const Entries run = take_run(rest); run.size() > 1) {
            add_value(run, run, share);
         }
      }
      return;
   }

   std::vector<Entry> second;
   m_second.get_share(m_partner_keys[share.key], share.number, second);
   for(Entries left = first, right = second; !left.empty() && !right.empty();) {
      const int order = TaggedTable::compare_tags(left.front(), right.front());
      const Entries left_run = order <= 0 ? take_run(left) : Entries();
      const Entries right_run = order >= 0 ? take_run(right) : Entries();
      if(order == 0) {
         add_value(left_run, right_run, share);
      }
   }
}

void SharedValues::add_value(Entries first, Entries second, Share& share) const {
   const bool is_one_table = &m_first == &m_second;
   const size_t repeats = std::max(first.size(), second.size());
   const bool is_ignored = m_max_repeats && repeats > *m_max_repeats;
   if(is_ignored || (!m_max_repeats && repeats > usual_repeats)) {
      const size_t pairs = is_one_table ? repeats * (repeats - 1) / 2 : first.size() * second.size();
      (is_ignored ? share.ignored : share.outsized)
         .add({1, pairs, share.key, m_first.line_of(first.front()), first.size(), second.size()});
   }
   if(is_ignored) {
      return;
   }
   for(size_t i = 0; i < first.size(); ++i) {
      if(const size_t earlier = is_one_table ? i + 1 : 0; earlier < second.size()) {
         share.links.emplace_back(first[i].id,
                                  Link{static_cast<Ordinal>(share.key), static_cast<Ordinal>(second.size() - earlier),
                                       share.partners.size() + earlier});
      }
   }
   std::ranges::transform(second, std::back_inserter(share.partners), &Entry::id);
}

void SharedValues::keep(const Share& share) {
   for(const auto& [id, link] : share.links) {
      Chain& chain = m_chains[id];
      chain.last = &m_links.emplace_back(Link{link.key, link.count, link.start + m_partners.size(), chain.last});
      chain.hits += link.count;
   }
   m_partners.insert(m_partners.end(), share.partners.begin(), share.partners.end());
   m_outsized.add(share.outsized);
   m_ignored.add(share.ignored);
}

void SharedValues::get_hits(Ordinal id, std::vector<Hit>& hits) const {
   hits.clear();
   for(const Link* link = m_chains[id].last; link != nullptr; link = link->previous) {
      for(const Ordinal partner : std::span(m_partners).subspan(link->start, link->count)) {
         hits.push_back({partner, link->key});
      }
   }
   std::ranges::sort(hits, {}, [](const Hit& each) { return uint64_t{each.partner} << 32 | each.key; });
   hits.erase(std::unique(hits.begin(), hits.end()), hits.end());
}

}  // namespace pkeet::tables
