#include "examples/tables/results/numbering.h"

#include "examples/tables/results/digests.h"

#include <algorithm>
#include <tuple>

namespace pkeet::tables {

namespace {

constexpr Ordinal nobody = KnownRow::absent;

/// A row that had a number, with its person now.
struct Claim {
      uint32_t number;
      Ordinal person;

      /// In the state.
      Ordinal place;
};

/// The rows with one earlier number that are one person now.
struct Part {
      Ordinal person;

      /// Those that the previous run had, and those that return after longer.
      size_t staying_rows = 0;
      size_t returning_rows = 0;

      bool has_first_holder = false;
      Ordinal first_place = 0;
};

class Numberer final {
   public:
      Numberer(const People& people, State& state) :
            m_people(people), m_state(state), m_identities(people.count), m_is_known(people.count) {}

      Numbering run() {
         // The older numbers are handed on first, so they stay in a merge.
         const std::vector<Claim> claims = sorted_claims();
         for(auto start = claims.begin(); start != claims.end();) {
            const auto end =
               std::find_if(start, claims.end(), [&](const Claim& each) { return each.number != start->number; });
            hand_on({start, end});
            start = end;
         }
         number_the_rest();
         for(KnownRow& known : m_state.rows) {
            known.person = known.is_present() ? m_identities[m_people.person[known.row]] : known.person;
            known.was_present = known.is_present();
         }
         part_withdrawn_rows();
         for(const auto& [person, earlier_number] : m_splits) {
            m_changes.push_back({Change::Split, m_identities[person].number, earlier_number});
         }
         std::ranges::sort(m_changes, {},
                           [](const Change& each) { return std::tie(each.kind, each.number, each.earlier_number); });
         return {std::move(m_identities), std::move(m_changes), m_numbers_with_several_rows};
      }

   private:
      std::vector<Claim> sorted_claims() const {
         if(m_state.rows.size() >= nobody) {
            throw TableError("the results are past the limit of " + count_of(nobody, "row"));
         }
         std::vector<Claim> claims;
         claims.reserve(m_state.rows.size());
         for(Ordinal place = 0; place < m_state.rows.size(); ++place) {
            if(const KnownRow& known = m_state.rows[place]; known.person.number != 0) {
               claims.push_back({known.person.number, known.is_present() ? m_people.person[known.row] : nobody, place});
            }
         }
         std::ranges::sort(claims, {},
                           [](const Claim& each) { return std::tie(each.number, each.person, each.place); });
         return claims;
      }

      /// The claims are those to one number.
      void hand_on(std::span<const Claim> claims) {
         const Identity earlier = m_state.rows[claims.front().place].person;
         const bool was_present =
            std::ranges::any_of(claims, [&](const Claim& each) { return m_state.rows[each.place].was_present; });
         find_parts(claims);
         if(m_parts.empty()) {
            if(was_present) {
               m_changes.push_back({Change::Gone, 0, earlier.number});
            }
            return;
         }

         m_numbers_with_several_rows += m_parts.size() > 1 || m_parts.front().staying_rows > 1 ? 1U : 0U;
         const Ordinal heir = std::ranges::max(m_parts, {}, [&](const Part& part) { return rank_of(part); }).person;
         Identity& identity = m_identities[heir];
         if(identity.number == 0) {
            identity = earlier;
         } else if(was_present) {
            m_changes.push_back({Change::Merged, identity.number, earlier.number});
         }
         m_is_known[heir] = m_is_known[heir] || was_present;
         for(const Part& part : m_parts) {
            if(part.person != heir && part.staying_rows > 0) {
               m_splits.emplace_back(part.person, earlier.number);
               m_is_known[part.person] = true;
            }
         }
         // A withdrawn row follows its number into a merge, or its return would bring back one that has ended.
         for(const Claim& claim : claims) {
            if(claim.person == nobody) {
               m_state.rows[claim.place].person = identity;
            }
         }
      }

      void find_parts(std::span<const Claim> claims) {
         m_parts.clear();
         for(const auto [number, person, place] : claims) {
            if(person == nobody) {
               continue;
            }
            if(m_parts.empty() || m_parts.back().person != person) {
               m_parts.push_back({.person = person, .first_place = place});
            }
            const KnownRow& known = m_state.rows[place];
            ++(known.was_present ? m_parts.back().staying_rows : m_parts.back().returning_rows);
            m_parts.back().has_first_holder |= mark_of(known.digest) == known.person.mark;
         }
      }

      /// Among parts of one size, one that has no older number comes first. Nothing goes by the order of the tables.
      std::tuple<size_t, size_t, bool, bool, Ordinal> rank_of(const Part& part) const {
         return {part.staying_rows, part.returning_rows, m_identities[part.person].number == 0, part.has_first_holder,
                 part.first_place};
      }

      void number_the_rest() {
         std::vector<uint32_t> marks(m_people.person.size());  // By row.
         for(const KnownRow& known : m_state.rows) {
            if(known.is_present()) {
               marks[known.row] = mark_of(known.digest);
            }
         }
         for(Ordinal row = 0; row < marks.size(); ++row) {
            if(Identity& identity = m_identities[m_people.person[row]]; identity.number == 0) {
               identity = {next_number(), marks[row]};
            }
         }
         for(Ordinal person = 0; person < m_people.count; ++person) {
            if(!m_is_known[person]) {
               m_changes.push_back({Change::New, m_identities[person].number, 0});
            }
         }
      }

      /// A withdrawn row must not return to the number of somebody whom a verdict calls different.
      void part_withdrawn_rows() {
         for(const auto& [first, second, is_same] : m_state.verdicts) {
            const std::span<KnownRow> one = with_digest(std::span(m_state.rows), first);
            const std::span<KnownRow> other = with_digest(std::span(m_state.rows), second);
            if(!is_same && !one.empty() && !other.empty() && one.front().person == other.front().person) {
               const bool keeps_first = one.front().is_present() ||
                                        (!other.front().is_present() && mark_of(first) == one.front().person.mark);
               const Identity own = {next_number(), mark_of(keeps_first ? second : first)};
               for(KnownRow& known : keeps_first ? other : one) {
                  known.person = own;
               }
            }
         }
      }

      uint32_t next_number() {
         if(m_state.last_number == std::numeric_limits<uint32_t>::max()) {
            throw TableError("the results are past the limit of " + count_of(m_state.last_number, "number"));
         }
         return ++m_state.last_number;
      }

      const People& m_people;
      State& m_state;

      // By person. The second says whether the previous run had any of them.
      std::vector<Identity> m_identities;
      std::vector<bool> m_is_known;

      std::vector<Part> m_parts;
      std::vector<std::pair<Ordinal, uint32_t>> m_splits;  // Their people may have no number yet.
      std::vector<Change> m_changes;
      size_t m_numbers_with_several_rows = 0;
};

}  // namespace

ChangeCounts Numbering::count_changes() const {
   ChangeCounts counts = {};
   for(const Change& change : changes) {
      ++counts.at(change.kind);
   }
   return counts;
}

Numbering number_people(const People& people, State& state) {
   return Numberer(people, state).run();
}

}  // namespace pkeet::tables
