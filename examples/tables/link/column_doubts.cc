#include "examples/tables/link/column_doubts.h"

#include "absl/container/flat_hash_map.h"
#include "examples/tables/link/chance_likeness.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace pkeet::tables {

namespace {

constexpr size_t least_rows_to_judge = 5;
constexpr double most_share_of_nearly_empty = 0.1;

/// One fault can show between many tables. The rest are only counted.
constexpr size_t most_warnings_of_a_kind = 3;

/// A personal column such as the sex tells little, and often only repeats what the given name has told.
constexpr double most_chance_of_personal_value = 0.05;

/// Strangers would show a telling pattern in at most one of these shares of the rows, or of the pairs that do.
constexpr double most_strangers_among_rows = 0.005;
constexpr double most_strangers_among_pairs = 0.1;

/// In tables with nobody in common, twins still look like one person. They are far fewer than this share of the rows.
constexpr double least_share_of_telling_pairs = 0.02;

/// People move, so a column must fall further below the usual than below itself between other tables.
constexpr double far_below_itself = 0.5;
constexpr double far_below_usual = 0.25;

/// Chance explains a shortfall less than once in a million.
constexpr double least_surprise = 14;

/// Stands for all the other tables, where there are too many to take in pairs.
constexpr Ordinal the_others = std::numeric_limits<Ordinal>::max();

using TablePair = std::pair<Ordinal, Ordinal>;

/// Of the pairs that the other columns show to be one person.
struct Rate {
      double pairs = 0;
      double agreeing = 0;

      double share() const { return agreeing / pairs; }

      /// By Chernoff's bound, with the usual rate drawn a little towards a half.
      bool is_far_below(const Rate& usual, double factor) const {
         const double expected = (usual.agreeing + 1) / (usual.pairs + 2);
         const auto term = [](double seen, double due) { return seen > 0 ? seen * std::log(seen / due) : 0; };
         return usual.pairs > 0 && share() < factor * usual.share() &&
                pairs * (term(share(), expected) + term(1 - share(), 1 - expected)) > least_surprise;
      }
};

/// The other columns may give no measure, since all but two can be spoilt.
constexpr Rate usual_rate = {100, 90};

struct Rates {
      std::array<Rate, max_plan_columns> columns = {};
      Rate crossed_names;
};

/// What one pattern says. It tells of a column if the others agree on enough to mean one person.
struct Testimony {
      ColumnSet telling = 0;
      ColumnSet agreeing = 0;
      bool crosses_names = false;
};

std::string percent(double share) {
   return std::to_string(std::lround(100 * share)) + "%";
}

void warn_of_first_few(const std::vector<std::string>& warnings, const std::string& subject, Reporter& reporter) {
   for(size_t i = 0; i < std::min(warnings.size(), most_warnings_of_a_kind); ++i) {
      reporter.warn(warnings[i]);
   }
   if(warnings.size() > most_warnings_of_a_kind) {
      reporter.warn(subject + ": " + count_of(warnings.size() - most_warnings_of_a_kind, "more warning") +
                    " of that kind");
   }
}

// The model is of no use here, since a spoilt column has misled it. So only agreements count.
class Witnesses final {
   public:
      Witnesses(const SketchedRows& rows, const Plan& plan, const Counts& counts) :
            m_tables(rows.tables()),
            m_plan(plan),
            m_chances(chances_among_strangers(plan, counts)),
            m_rows(rows.size()) {}

      void hear(const CandidatePairs& candidates) {
         std::vector<Testimony> testimonies;
         testimonies.reserve(candidates.patterns.size());
         for(const PatternCount& each : candidates.patterns) {
            testimonies.push_back(testimony_of(each));
         }
         for(const CandidatePairs::Pair& pair : candidates.pairs) {
            if(const Testimony& testimony = testimonies[pair.pattern]; testimony.telling != 0) {
               add(candidates.copies.tables_of(pair.first), candidates.copies.tables_of(pair.second), testimony);
            }
         }
      }

      void warn(Reporter& reporter) const {
         std::vector<std::pair<TablePair, Rates>> all(m_rates.begin(), m_rates.end());
         std::ranges::sort(all, {}, [](const auto& each) { return each.first; });
         for(size_t column = 0; column < m_plan.columns.size(); ++column) {
            warn_of_column(column, all, reporter);
         }
         std::vector<std::string> warnings;
         for(const auto& [tables, rates] : all) {
            if(const Rate& rate = rates.crossed_names;
               are_enough(rate, tables) && rate.pairs >= least_rows_to_judge && rate.share() > 0.5) {
               warnings.push_back(name_of(tables) + ": the names are crossed in " + percent(rate.share()) +
                                  " of the likely pairs; one table seems to have '" +
                                  m_plan.columns[m_plan.names->given].name + "' and '" +
                                  m_plan.columns[m_plan.names->surname].name + "' swapped");
            }
         }
         warn_of_first_few(warnings, "the names", reporter);
      }

   private:
      Testimony testimony_of(const PatternCount& count) const {
         const Pattern pattern = count.pattern;
         const double most_strangers =
            std::max(most_strangers_among_rows * m_rows, most_strangers_among_pairs * count.pairs);
         const double most_chance = most_strangers / (m_rows * m_rows / 2);
         Testimony testimony = {.crosses_names = pattern.crosses_names()};
         for(size_t column = 0; column < m_plan.columns.size(); ++column) {
            if(pattern[column] != Likeness::Missing && means_one_person_without(column, pattern, most_chance)) {
               const auto bit = static_cast<ColumnSet>(1U << column);
               testimony.telling |= bit;
               testimony.agreeing |= level_of(pattern[column]) >= level_of(Likeness::TwoParts) ? bit : ColumnSet{0};
            }
         }
         return testimony;
      }

      bool means_one_person_without(size_t left_out, Pattern pattern, double most_chance) const {
         double chance = 1;
         double of_address = 1;  // Its columns go together, so only the best counts.
         bool excludes_relatives = false;
         for(size_t column = 0; column < m_plan.columns.size(); ++column) {
            const double of_column = m_chances[column].at(static_cast<size_t>(pattern[column]));
            const bool is_personal = !m_plan.columns[column].is_shared_by_households();
            if(column == left_out || level_of(pattern[column]) != level_of(Likeness::Whole) ||
               (is_personal && of_column > most_chance_of_personal_value)) {
               continue;
            }
            if(m_plan.columns[column].role == Role::Address) {
               of_address = std::min(of_address, of_column);
            } else {
               chance *= of_column;
            }
            excludes_relatives = excludes_relatives || is_personal;
         }
         return excludes_relatives && chance * of_address < most_chance;
      }

      void add(const TableSet& firsts, const TableSet& seconds, const Testimony& testimony) {
         if(m_tables.size() <= most_tables_in_pairs) {
            for(const Ordinal first : firsts) {
               for(const Ordinal second : seconds) {
                  // Copies are paired with themselves, and would count twice.
                  if(first < second || (second < first && !std::ranges::binary_search(firsts, second))) {
                     add(std::minmax(first, second), testimony);
                  }
               }
            }
         } else if(firsts.size() > 1 || firsts != seconds) {
            TableSet all;
            std::ranges::set_union(firsts, seconds, std::back_inserter(all));
            for(const Ordinal table : all) {
               add({table, the_others}, testimony);
            }
         }
      }

      void add(TablePair tables, const Testimony& testimony) {
         Rates& rates = m_rates[tables];
         for(size_t column = 0; column < m_plan.columns.size(); ++column) {
            rates.columns[column].pairs += testimony.telling >> column & 1;
            rates.columns[column].agreeing += testimony.agreeing >> column & 1;
         }
         rates.crossed_names.pairs += 1;
         rates.crossed_names.agreeing += testimony.crosses_names ? 1 : 0;
      }

      void warn_of_column(size_t column, std::span<const std::pair<TablePair, Rates>> all, Reporter& reporter) const {
         const std::string subject = "the column '" + m_plan.columns[column].name + "'";
         Rate elsewhere;  // The best. Where several are spoilt, a mean would hide them all.
         for(const auto& [tables, rates] : all) {
            elsewhere = rates.columns[column].agreeing > elsewhere.agreeing ? rates.columns[column] : elsewhere;
         }
         std::vector<std::string> warnings;
         for(const auto& [tables, rates] : all) {
            const Rate here = rates.columns[column];
            if(!are_enough(here, tables)) {
               continue;
            }
            const bool is_below_itself = here.is_far_below(elsewhere, far_below_itself);
            if(is_below_itself || here.is_far_below(usual_rate, far_below_usual)) {
               warnings.push_back(
                  name_of(tables) + ": " + subject + " agrees in only " + percent(here.share()) +
                  " of the pairs that otherwise look like one person" +
                  (is_below_itself ? ", against " + percent(elsewhere.share()) + " between other tables" : "") +
                  "; one table may have it swapped, in another script or otherwise coded");
            }
         }
         warn_of_first_few(warnings, subject, reporter);
      }

      bool are_enough(const Rate& rate, TablePair tables) const {
         const auto rows_of = [&](Ordinal table) { return m_tables[table].end - m_tables[table].start; };
         const Ordinal rows =
            std::min(rows_of(tables.first), rows_of(tables.second == the_others ? tables.first : tables.second));
         return rate.pairs > least_share_of_telling_pairs * rows;
      }

      std::string name_of(TablePair tables) const {
         return m_tables[tables.first].name + " and " +
                (tables.second == the_others ? "the other tables" : m_tables[tables.second].name);
      }

      const std::vector<LinkedTable>& m_tables;
      const Plan& m_plan;
      std::vector<Factors> m_chances;
      double m_rows;
      absl::flat_hash_map<TablePair, Rates> m_rates;
};

}  // namespace

void warn_of_empty_columns(const SketchedRows& rows, const Plan& plan, Reporter& reporter) {
   for(size_t column = 0; column < plan.columns.size(); ++column) {
      const std::string subject = "the column '" + plan.columns[column].name + "'";
      std::vector<std::string> warnings;
      for(const LinkedTable& table : rows.tables()) {
         const size_t size = table.end - table.start;
         size_t filled = 0;
         for(Ordinal row = table.start; row < table.end; ++row) {
            filled += rows.present(row) >> column & 1U;
         }
         if(size >= least_rows_to_judge &&
            static_cast<double>(filled) <= most_share_of_nearly_empty * static_cast<double>(size)) {
            warnings.push_back(table.name + ": " + subject + " has a value in " + std::to_string(filled) + " of " +
                               count_of(size, "row") + "; if there should be more, its owner must encrypt it again");
         }
      }
      warn_of_first_few(warnings, subject, reporter);
   }
}

void warn_of_disagreeing_columns(const SketchedRows& rows,
                                 const Plan& plan,
                                 const Counts& counts,
                                 const CandidatePairs& candidates,
                                 Reporter& reporter) {
   if(rows.tables().size() > 1 && rows.size() > 0) {
      Witnesses witnesses(rows, plan, counts);
      witnesses.hear(candidates);
      witnesses.warn(reporter);
   }
}

}  // namespace pkeet::tables
