#include "examples/tables/link/pattern.h"

#include <bit>

namespace pkeet::tables {

namespace {

constexpr unsigned year = 1;
constexpr unsigned month_and_day = 6;
constexpr unsigned fourth = 8;

/// Crossed names must gain so many parts. One may be chance.
constexpr size_t least_gain_of_crossing = 2;

Likeness by_level(unsigned equal) {
   return static_cast<Likeness>(std::popcount(equal & all_parts));
}

Likeness likeness_of(unsigned equal, const PlanColumn& column, SketchShape shape) {
   const bool is_whole = by_level(equal) == Likeness::Whole;
   const bool is_fourth_equal = (equal & fourth) != 0;
   if(!shape.has_fourth_parts()) {
      return by_level(equal);
   }
   // Twins' numbers are issued one after the other.
   if(column.role == Role::Identifier && !is_whole) {
      return Likeness::None;
   }
   if(column.has_whole_dates()) {
      return is_fourth_equal ? by_level(equal) : (equal & year) != 0 ? Likeness::Year : Likeness::None;
   }
   return !is_whole ? by_level(equal) : is_fourth_equal ? Likeness::Rare : Likeness::Common;
}

size_t count_equal_parts(Likeness likeness) {
   return likeness == Likeness::Missing ? 0 : level_of(likeness);
}

}  // namespace

Comparer::Comparer(const Plan& plan) :
      m_shape(SketchShape::of(plan)), m_names(plan.names), m_likenesses(plan.columns.size()) {
   for(size_t column = 0; column < plan.columns.size(); ++column) {
      for(unsigned equal = 0; equal < m_likenesses[column].size(); ++equal) {
         m_likenesses[column].at(equal) = likeness_of(equal, plan.columns[column], m_shape);
      }
      if(plan.columns[column].role == Role::Identifier) {
         m_identifiers.push_back(column);
      }
      if(m_shape.has_fourth_parts() && plan.columns[column].has_whole_dates()) {
         m_dates |= static_cast<ColumnSet>(1U << column);
      }
   }
}

inline unsigned Comparer::equal_parts(MaskedRow first,
                                      size_t first_column,
                                      MaskedRow second,
                                      size_t second_column) const {
   const uint8_t* const a = first.parts + first_column * m_shape.column_size();
   const uint8_t* const b = second.parts + second_column * m_shape.column_size();
   const auto bit = [&](size_t part) { return static_cast<unsigned>(a[part] == b[part]) << part; };
   return bit(0) | bit(1) | bit(2) | (m_shape.has_fourth_parts() ? bit(3) : 0);
}

Pattern Comparer::operator()(MaskedRow first, MaskedRow second) const {
   const unsigned present = first.present & second.present;
   Pattern pattern;
   unsigned with_birthday = 0;
   for(size_t column = 0; column < m_shape.columns; ++column) {
      const unsigned equal = equal_parts(first, column, second, column);
      pattern.set(column, (present >> column & 1) != 0 ? m_likenesses[column][equal] : Likeness::Missing);
      with_birthday |= static_cast<unsigned>((equal & (fourth | month_and_day)) != month_and_day) << column;
   }
   if(m_dates != 0 && (with_birthday & present & m_dates) == 0) {
      pattern.set_lacks_birthday();
   }
   if(are_identifiers_unrelated(first, second)) {
      pattern.set_has_unrelated_identifiers();
   }
   if(m_names) {
      try_crossing(first, second, pattern);
   }
   return pattern;
}

bool Comparer::are_identifiers_unrelated(MaskedRow first, MaskedRow second) const {
   bool has_unrelated = false;
   for(const size_t column : m_identifiers) {
      if(((first.present & second.present) >> column & 1) != 0) {
         const Likeness likeness = by_level(equal_parts(first, column, second, column));
         if(likeness == Likeness::Whole) {
            return false;
         }
         has_unrelated = has_unrelated || likeness < Likeness::TwoParts;
      }
   }
   return has_unrelated;
}

void Comparer::try_crossing(MaskedRow first, MaskedRow second, Pattern& pattern) const {
   const size_t given = m_names->given;
   const size_t surname = m_names->surname;
   const auto cross = [&](size_t of_first, size_t of_second) {
      const bool are_present = (first.present >> of_first & second.present >> of_second & 1) != 0;
      return are_present ? by_level(equal_parts(first, of_first, second, of_second)) : Likeness::Missing;
   };
   const size_t needed =
      count_equal_parts(pattern[given]) + count_equal_parts(pattern[surname]) + least_gain_of_crossing;
   if(needed > 2 * parts_of_a_value) {
      return;
   }
   const Likeness one = cross(given, surname);
   const Likeness other = cross(surname, given);
   if(count_equal_parts(one) + count_equal_parts(other) >= needed) {
      // A household explains a surname, so this is the cautious reading.
      const bool is_one_better = count_equal_parts(one) > count_equal_parts(other);
      pattern.set(given, is_one_better ? other : one);
      pattern.set(surname, is_one_better ? one : other);
      pattern.set_crosses_names();
   }
}

}  // namespace pkeet::tables
