#include "examples/tables/results/figures.h"

#include <algorithm>
#include <numeric>

namespace pkeet::tables {

namespace {

constexpr std::array thresholds = {near_miss_probability, 0.2,  0.3, 0.4, 0.5, 0.6, 0.7, 0.8,
                                   doubtful_probability,  0.95, 0.99};
constexpr std::array<size_t, 9> least_sizes = {1, 2, 3, 4, 5, 6, 11, 21, 101};
constexpr size_t largest_people_listed = 10;
constexpr size_t first_rows_listed = 4;

/// A likeness that fewer candidates show is mostly bytes that are equal by chance, and its worth a guess.
constexpr double least_share_of_likeness = 0.001;

/// The rows of each person, in ascending order.
class Members final {
   public:
      explicit Members(const People& people) : m_starts(people.count + 1), m_rows(people.person.size()) {
         for(const Ordinal person : people.person) {
            ++m_starts[person];
         }
         std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
         for(auto row = static_cast<Ordinal>(m_rows.size()); row-- > 0;) {
            m_rows[--m_starts[people.person[row]]] = row;
         }
      }

      std::span<const Ordinal> of(Ordinal person) const {
         return std::span(m_rows).subspan(m_starts[person], m_starts[person + 1] - m_starts[person]);
      }

   private:
      std::vector<Ordinal> m_starts;
      std::vector<Ordinal> m_rows;
};

void count_bands(const Linkage& linkage, Figures& figures) {
   std::set<double> edges(thresholds.begin(), thresholds.end());
   edges.insert(linkage.min_probability);
   for(const double threshold : edges) {
      figures.bands.push_back({threshold});
   }
   for(const CandidatePairs::Pair& pair : linkage.scored.candidates.pairs) {
      const bool is_link = linkage.is_link(pair);
      if(!is_link && !linkage.is_near_miss(pair)) {
         continue;
      }
      const double probability =
         linkage.facts.settle(pair.first, pair.second) ? 1 : linkage.scored.probability_of(pair);
      const double pairs = linkage.scored.candidates.possible_pairs_of(pair);
      Band& band = *std::prev(std::ranges::lower_bound(figures.bands, probability, {}, &Band::threshold));
      (is_link ? band.links : band.near_misses) += static_cast<size_t>(pairs);
      (is_link ? figures.links : figures.near_misses) += static_cast<size_t>(pairs);
      figures.false_links += is_link ? pairs * (1 - probability) : 0;
      // A near miss above the minimum was stopped by something else, which no threshold would change.
      if(is_link || probability <= linkage.min_probability) {
         band.links_above += static_cast<size_t>(pairs);
         band.false_links_above += pairs * (1 - probability);
      }
   }
   for(size_t band = figures.bands.size() - 1; band-- > 0;) {
      figures.bands[band].links_above += figures.bands[band + 1].links_above;
      figures.bands[band].false_links_above += figures.bands[band + 1].false_links_above;
   }
}

std::vector<Worth> worths_of(size_t column, const Linkage& linkage) {
   Factors pairs = {};
   for(const PatternCount& each : linkage.scored.candidates.patterns) {
      pairs.at(static_cast<size_t>(each.pattern[column])) += each.pairs;
   }
   const double least_pairs = least_share_of_likeness * std::accumulate(pairs.begin(), pairs.end(), 0.0);
   const auto is_usual = [&](Likeness likeness) { return pairs.at(static_cast<size_t>(likeness)) > least_pairs; };

   const Classes& sizes = linkage.model.sizes;
   const Model::Column& learnt = linkage.model.columns[column];
   std::vector<Worth> worths;
   // The first two have one name, and occur together only through crossed names.
   for(const Likeness likeness : {is_usual(Likeness::Rare) ? Likeness::Rare : Likeness::Whole, Likeness::Common,
                                  Likeness::Year, Likeness::TwoParts, Likeness::OnePart, Likeness::None}) {
      if(const auto place = static_cast<size_t>(likeness); is_usual(likeness)) {
         const double weighed = sizes.stayed * learnt.stayed.at(place) + sizes.moved * learnt.moved.at(place);
         worths.push_back({likeness, weighed / (sizes.stayed + sizes.moved)});
      }
   }
   return worths;
}

void count_row(Ordinal row, bool is_linked, const SketchedRows& rows, Figures& figures) {
   const auto add_to = [&](LinkedRows& counts) {
      ++counts.rows;
      counts.linked += is_linked ? 1U : 0U;
   };
   add_to(figures.tables[table_of(row, rows.tables())].rows);
   bool is_complete = true;
   for(size_t column = 0; column < figures.columns.size(); ++column) {
      if((rows.present(row) >> column & 1) == 0) {
         add_to(figures.columns[column].rows_without);
         is_complete = false;
      }
   }
   if(is_complete) {
      add_to(figures.complete_rows);
   }
   if(rows.first_key(row) == SketchedRows::no_key) {
      add_to(figures.rows_without_key);
   }
}

void count_person(std::span<const Ordinal> members, const SketchedRows& rows, Figures& figures) {
   TableSet tables;
   for(const Ordinal row : members) {
      if(const Ordinal table = table_of(row, rows.tables()); tables.empty() || tables.back() != table) {
         tables.push_back(table);
      }
   }
   for(const Ordinal table : tables) {
      TableFigures& counts = figures.tables[table];
      ++counts.people;
      counts.people_in_other_tables += tables.size() > 1 ? 1U : 0U;
      for(const Ordinal other : tables) {
         ++counts.people_in_common[other];
      }
   }
   const auto has_another_id = [&](Ordinal row) { return rows.id_of(row) != rows.id_of(members.front()); };
   const bool is_linked = tables.size() > 1 || std::ranges::any_of(members.subspan(1), has_another_id);
   for(const Ordinal row : members) {
      count_row(row, is_linked, rows, figures);
   }
   ++std::ranges::lower_bound(figures.sizes, members.size(), {}, &SizeBand::most)->people;
}

/// Among people of one size, those with the weakest link are the likeliest to be wrong.
std::vector<Ordinal> largest_people(const Members& members, std::span<const float> weakest) {
   std::vector<Ordinal> people;
   for(Ordinal person = 0; person < weakest.size(); ++person) {
      if(members.of(person).size() > 1) {
         people.push_back(person);
      }
   }
   std::vector<Ordinal> largest(std::min(people.size(), largest_people_listed));
   const auto rank = [&](Ordinal person) {
      return std::tuple(-std::ssize(members.of(person)), weakest[person], person);
   };
   std::ranges::partial_sort_copy(people, largest, {}, rank, rank);
   return largest;
}

}  // namespace

Figures count_figures(const Linkage& linkage,
                      std::span<const Identity> identities,
                      std::span<const float> weakest,
                      Circumstances circumstances) {
   const SketchedRows& rows = linkage.rows;
   Figures figures = {std::move(circumstances), linkage.min_probability, rows.size(), linkage.people.count};
   figures.doubtful_links = static_cast<size_t>(linkage.people.doubtful_links);
   count_bands(linkage, figures);

   for(const LinkedTable& table : rows.tables()) {
      figures.tables.push_back({table});
      figures.tables.back().people_in_common.resize(rows.tables().size());
   }
   for(size_t column = 0; column < linkage.plan.columns.size(); ++column) {
      figures.columns.push_back({linkage.plan.columns[column].name, worths_of(column, linkage)});
   }
   for(size_t band = 0; band < least_sizes.size(); ++band) {
      figures.sizes.push_back({least_sizes[band], band + 1 < least_sizes.size() ? least_sizes[band + 1] - 1
                                                                                : rows.size() + least_sizes[band]});
   }
   const Members members(linkage.people);
   for(Ordinal person = 0; person < linkage.people.count; ++person) {
      count_person(members.of(person), rows, figures);
   }

   for(const Ordinal person : largest_people(members, weakest)) {
      const std::span<const Ordinal> own = members.of(person);
      LargePerson listed = {identities[person].number, own.size(), weakest[person]};
      for(const Ordinal row : own.first(std::min(own.size(), first_rows_listed))) {
         listed.first_rows.emplace_back(rows.tables()[table_of(row, rows.tables())].name, rows.id_of(row));
      }
      figures.largest.push_back(std::move(listed));
   }
   const size_t largest_size = figures.largest.empty() ? 1 : figures.largest.front().rows;
   std::erase_if(figures.sizes, [&](const SizeBand& band) { return band.least > largest_size; });
   figures.sizes.back().most = largest_size;
   return figures;
}

}  // namespace pkeet::tables
