#include "examples/tables/kinds/partial_dates.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/kinds/numbers.h"

#include <algorithm>
#include <charconv>
#include <string>
#include <vector>

namespace pkeet::tables {

namespace {

/// Each as written: digits, question marks, a month's name, or nothing.
using DateFields = std::vector<std::string_view>;

constexpr size_t year_width = 4;

int value_of_digits(std::string_view field) {
   int number = 0;
   std::from_chars(field.data(), field.data() + field.size(), number);
   return number;
}

bool is_unknown(std::string_view field, size_t width) {
   return field.empty() || is_made_of(field, "0") || is_made_of(field, "?") ||
          (field.size() == width && is_made_of(field, "9"));
}

bool is_year(std::string_view field) {
   return field.size() == year_width && (is_unknown(field, year_width) || is_year_in_range(value_of_digits(field)));
}

bool is_month_name(std::string_view field) {
   return number_of_month(field) != 0;
}

/// A database that allows a day of zero writes a time after it.
std::string_view without_time(std::string_view text) {
   const size_t colon = text.find(':');
   const size_t gap = text.substr(0, colon).find_last_not_of(ascii_digits);
   return colon != none && gap != none && (text[gap] == ' ' || text[gap] == 't') ? text.substr(0, gap) : text;
}

DateFields split_fields(std::string_view text) {
   DateFields fields;
   for(bool has_more = true; has_more && fields.size() <= 3;) {
      fields.push_back(text.substr(0, text.find_first_not_of("0123456789?abcdefghijklmnopqrstuvwxyz")));
      text.remove_prefix(fields.back().size());
      has_more = false;
      for(const std::string_view separator : {", ", ". ", "-", "/", ".", " ", "年", "月"}) {
         if(!has_more && text.starts_with(separator)) {
            text.remove_prefix(separator.size());
            has_more = true;
         }
      }
   }
   return text.empty() || text == "日" ? fields : DateFields();
}

/// Eight digits in a row. No fields if the year could be at either end.
DateFields split_compact(std::string_view all, DateOrder order) {
   const DateFields year_first = {all.substr(0, 4), all.substr(4, 2), all.substr(6)};
   const DateFields year_last = {all.substr(0, 2), all.substr(2, 2), all.substr(4)};
   const auto is_small = [](std::string_view field) { return is_unknown(field, 2) || value_of_digits(field) <= 31; };
   const bool may_be_last =
      is_year_in_range(value_of_digits(year_last[2])) && is_small(year_last[0]) && is_small(year_last[1]);
   if(may_be_last) {
      return order != DateOrder::Unknown || !is_year_in_range(value_of_digits(year_first[0])) ? year_last
                                                                                              : DateFields();
   }
   return is_year(year_first[0]) ? year_first : DateFields();
}

std::optional<std::string> normal_field(std::string_view field, size_t width) {
   if(field.size() <= width && is_unknown(field, width)) {
      return std::string(width, '?');
   }
   if(field.size() > width || !is_made_of(field, ascii_digits) || (width == year_width && field.size() < width)) {
      return std::nullopt;
   }
   return std::string(width - field.size(), '0').append(field);
}

std::optional<Value> partial_date(std::string_view year, std::string_view month, std::string_view day) {
   const std::optional<std::string> y = normal_field(year, year_width);
   const std::optional<std::string> m =
      normal_field(is_month_name(month) ? std::to_string(number_of_month(month)) : month, 2);
   const std::optional<std::string> d = normal_field(day, 2);
   // A real date that read_date has refused was refused for something else, such as its time.
   if(!y || !m || !d || iso_date(std::chrono::year(value_of_digits(*y)) / value_of_digits(*m) / value_of_digits(*d))) {
      return std::nullopt;
   }
   const std::string date = *y + "-" + *m + "-" + *d;
   return date.find_first_of("12345678") == none ? Value() : Value::of(date);
}

std::optional<Value> read_with_year_last(std::string_view first,
                                         std::string_view second,
                                         std::string_view year,
                                         DateOrder order) {
   if(is_month_name(first) || is_month_name(second)) {
      order = is_month_name(first) ? DateOrder::MonthFirst : DateOrder::DayFirst;
   }
   if(order != DateOrder::Unknown) {
      return order == DateOrder::DayFirst ? partial_date(year, second, first) : partial_date(year, first, second);
   }
   const std::optional<Value> day_first = partial_date(year, second, first);
   const std::optional<Value> month_first = partial_date(year, first, second);
   if(!day_first || !month_first || day_first->text == month_first->text) {
      return month_first ? day_first : std::nullopt;
   }
   return Value::unreadable("the date is incomplete or not in the calendar; with --date-order, it is kept as it is");
}

}  // namespace

std::optional<Value> read_partial_date(std::string_view text, DateOrder order) {
   text = without_zero_decimals(without_time(text));
   if(is_made_of(text, "09?-/. ") && (is_made_of(text, "0?-/. ") || is_made_of(text, "9?-/. "))) {
      return Value();
   }
   const DateFields fields =
      text.size() == 8 && is_made_of(text, ascii_digits) ? split_compact(text, order) : split_fields(text);
   if(fields.size() == 1 && is_year(fields[0])) {
      return partial_date(fields[0], "", "");
   }
   if(fields.size() == 2) {
      // The likes of 1984-85 are two years, and not a month.
      const size_t year = is_year(fields[0]) ? 0 : 1;
      const std::string_view month = fields[1 - year];
      return is_year(fields[year]) && (is_unknown(month, 2) || value_of_digits(month) <= 12)
                ? partial_date(fields[year], month, "")
                : std::nullopt;
   }
   if(fields.size() != 3) {
      return std::nullopt;
   }
   if(fields[2].size() != year_width && !is_month_name(fields[0]) &&
      (fields[0].size() == year_width || fields[0].empty())) {
      return partial_date(fields[0], fields[1], fields[2]);
   }
   // A year of two digits needs --date-format, even if it is 00.
   return fields[2].size() == year_width || fields[2].empty()
             ? read_with_year_last(fields[0], fields[1], fields[2], order)
             : std::nullopt;
}

}  // namespace pkeet::tables
