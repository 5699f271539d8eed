// Not ICU's date parser: what that accepts changes with its locale data, and stored tables need rules that stay.
#include "examples/tables/dates.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <optional>
#include <span>
#include <vector>

namespace pkeet::tables {

namespace {

using Status = Value::Status;

constexpr std::string_view digits = "0123456789";
constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";

// No century in this range is also a month, so eight digits never read both as YYYYMMDD and with the year last.
constexpr unsigned first_year = 1300;
constexpr unsigned last_year = 2999;

constexpr std::array<std::string_view, 12> months = {"january",   "february", "march",    "april",
                                                     "may",       "june",     "july",     "august",
                                                     "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekdays = {"monday", "tuesday",  "wednesday", "thursday",
                                                      "friday", "saturday", "sunday"};

/// A day, month or year as written: digits, or a month's name.
using Field = std::string_view;

std::string_view take_any_of(std::string_view characters, std::string_view& rest) {
   const std::string_view taken = rest.substr(0, rest.find_first_not_of(characters));
   rest.remove_prefix(taken.size());
   return taken;
}

bool take_one_of(std::initializer_list<std::string_view> prefixes, std::string_view& rest) {
   for(const std::string_view prefix : prefixes) {
      if(rest.starts_with(prefix)) {
         rest.remove_prefix(prefix.size());
         return true;
      }
   }
   return false;
}

/// Which name, from 1, the word is or abbreviates; 0 if none.
unsigned number_among(std::span<const std::string_view> names, std::string_view word) {
   const auto found = std::ranges::find_if(names, [&](std::string_view name) { return name.starts_with(word); });
   return word.size() < 3 || found == names.end() ? 0 : static_cast<unsigned>(found - names.begin()) + 1;
}

/// 0 unless the field is a number of at most that many digits.
unsigned number_in(Field field, size_t max_digits) {
   unsigned number = 0;
   std::from_chars(field.data(), field.data() + field.size(), number);
   return field.size() <= max_digits ? number : 0;
}

std::optional<std::string> iso_date(Field year_field, Field month_field, Field day_field) {
   const unsigned year = number_in(year_field, 4);
   const unsigned month = std::max(number_in(month_field, 2), number_among(months, month_field));
   const unsigned day = number_in(day_field, 2);
   const std::chrono::year_month_day date(std::chrono::year(static_cast<int>(year)), std::chrono::month(month),
                                          std::chrono::day(day));
   if(year < first_year || year > last_year || !date.ok()) {
      return std::nullopt;
   }
   return std::to_string(year * 10000 + month * 100 + day).insert(6, 1, '-').insert(4, 1, '-');
}

/// Takes three fields, or the eight digits of a compact date as one. It stops early at a word that it does not know.
std::vector<Field> take_fields(std::string_view& rest) {
   std::vector<Field> fields;
   while(fields.size() < 3) {
      take_any_of(" -/.,", rest);
      if(const Field number = take_any_of(digits, rest); !number.empty()) {
         const bool has_compact_time = number.size() == 12 || number.size() == 14;
         if(fields.empty() && (number.size() == 8 || has_compact_time)) {
            return {number.substr(0, 8)};
         }
         fields.push_back(number);
         take_one_of({"st", "nd", "rd", "th", "年", "月", "日"}, rest);
      } else if(const Field word = take_any_of(letters, rest); number_among(months, word) != 0) {
         fields.push_back(word);
      } else if(word != "of" && number_among(weekdays, word) == 0) {
         break;
      }
   }
   return fields;
}

/// The likes of " 9:30 pm", "t09:30:00.5+01:00" and "t093000z".
bool is_time_of_day(std::string_view rest) {
   const bool may_be_compact = take_one_of({"t"}, rest);
   take_any_of(" ,:", rest);
   const size_t length = take_any_of(digits, rest).size();
   const bool has_hour = (length == 1 || length == 2) && rest.starts_with(':');
   if(!has_hour && !(may_be_compact && (length == 4 || length == 6))) {
      return false;
   }
   do {
      take_any_of("0123456789:.+- ", rest);
   } while(take_one_of({"am", "pm", "z", "utc", "gmt"}, rest));
   return rest.empty();
}

Value no_date(const std::string& why = "") {
   return {Status::Unreadable, "not a date" + why};
}

Value read_year_last(Field first, Field second, Field year, DateOrder order) {
   const std::optional<std::string> day_first = iso_date(year, second, first);
   const std::optional<std::string> month_first = iso_date(year, first, second);
   if(!day_first && !month_first) {
      return no_date(year.size() == 2 && first.size() != 4 ? " (the year needs four digits)" : "");
   }

   const bool names_month = number_among(months, first) != 0 || number_among(months, second) != 0;
   if(order != DateOrder::Unknown && !names_month) {
      const std::optional<std::string>& date = order == DateOrder::DayFirst ? day_first : month_first;
      return date ? Value{Status::Usable, *date} : no_date(" in the order that --date-order gives");
   }
   if(day_first && month_first && day_first != month_first) {
      return {Status::Ambiguous, "the date may have its day or its month first; give --date-order dmy or mdy"};
   }
   return {Status::Usable, day_first ? *day_first : *month_first};
}

}  // namespace

Value read_date(std::string_view text, DateOrder order) {
   const std::vector<Field> fields = take_fields(text);
   const bool is_compact = fields.size() == 1 && fields[0].size() == 8 && number_in(fields[0], 8) != 0;
   if((!is_compact && fields.size() != 3) || !(text.empty() || text == "." || is_time_of_day(text))) {
      return no_date();
   }

   const Field all = fields[0];
   const std::optional<std::string> year_first = is_compact
                                                    ? iso_date(all.substr(0, 4), all.substr(4, 2), all.substr(6))
                                                    : iso_date(fields[0], fields[1], fields[2]);
   if(year_first) {
      return {Status::Usable, *year_first};
   }
   return is_compact ? read_year_last(all.substr(0, 2), all.substr(2, 2), all.substr(4), order)
                     : read_year_last(fields[0], fields[1], fields[2], order);
}

}  // namespace pkeet::tables
