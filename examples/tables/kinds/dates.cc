// Not ICU's date parser: what that accepts changes with its locale data, and stored tables need rules that stay.
#include "examples/tables/kinds/dates.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/kinds/numbers.h"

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

constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";

// No century in this range is also a month, so eight digits never read both as YYYYMMDD and with the year last.
constexpr int first_year = 1300;
constexpr int last_year = 2999;

constexpr std::array<std::string_view, 12> months = {"january",   "february", "march",    "april",
                                                     "may",       "june",     "july",     "august",
                                                     "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekdays = {"monday", "tuesday",  "wednesday", "thursday",
                                                      "friday", "saturday", "sunday"};

/// A day, month or year as written: digits, or a month's name.
using DateField = std::string_view;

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
unsigned number_in(DateField field, size_t max_digits) {
   unsigned number = 0;
   std::from_chars(field.data(), field.data() + field.size(), number);
   return field.size() <= max_digits ? number : 0;
}

std::optional<std::string> date_of(DateField year, DateField month, DateField day) {
   return iso_date({std::chrono::year(static_cast<int>(number_in(year, 4))),
                    std::chrono::month(std::max(number_in(month, 2), number_among(months, month))),
                    std::chrono::day(number_in(day, 2))});
}

/// Takes three fields, or the digits of a compact date and time as one. It stops early at a word that it does not know.
std::vector<DateField> take_fields(std::string_view& rest) {
   std::vector<DateField> fields;
   while(fields.size() < 3) {
      take_any_of(" -/.,", rest);
      if(const DateField number = take_any_of(ascii_digits, rest); !number.empty()) {
         const bool has_compact_time = number.size() == 12 || number.size() == 14;
         if(fields.empty() && (number.size() == 8 || has_compact_time)) {
            return {number};
         }
         fields.push_back(number);
         take_one_of({"st", "nd", "rd", "th", "年", "月", "日"}, rest);
      } else if(const DateField word = take_any_of(letters, rest); number_among(months, word) != 0) {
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
   const size_t length = take_any_of(ascii_digits, rest).size();
   const bool has_hour = (length == 1 || length == 2) && rest.starts_with(':');
   if(!has_hour && !(may_be_compact && (length == 4 || length == 6))) {
      return false;
   }
   do {
      take_any_of("0123456789:.+- ", rest);
   } while(take_one_of({"am", "pm", "z", "utc", "gmt"}, rest));
   return rest.empty();
}

std::chrono::minutes minutes_in(DateField hours, DateField minutes) {
   return std::chrono::hours(number_in(hours, 2)) + std::chrono::minutes(number_in(minutes, 2));
}

/// Takes "9:30" or "0930", and any seconds.
std::chrono::minutes take_clock(std::string_view& rest) {
   const DateField first = take_any_of(ascii_digits, rest);
   const DateField second = take_one_of({":"}, rest) ? take_any_of(ascii_digits, rest) : DateField();
   take_any_of("0123456789:.", rest);
   return first.size() > 2 ? minutes_in(first.substr(0, 2), first.substr(2, 2)) : minutes_in(first, second);
}

/// Nothing unless the text is the likes of "z", "utc", "+0100" or "gmt-05:00".
std::optional<std::chrono::minutes> read_zone(std::string_view rest) {
   take_any_of(" ", rest);
   const bool names_utc = take_one_of({"z", "utc", "gmt"}, rest);
   const bool is_behind = rest.starts_with('-');
   if(!take_one_of({"+", "-"}, rest)) {
      return names_utc && rest.empty() ? std::optional(std::chrono::minutes(0)) : std::nullopt;
   }
   // Go writes "+0000 utc".
   if(rest.ends_with(" utc") || rest.ends_with(" gmt")) {
      rest.remove_suffix(4);
   }
   if(rest.size() > 5 || !is_made_of(rest, "0123456789:")) {
      return std::nullopt;
   }
   const std::chrono::minutes offset = take_clock(rest);
   return offset > std::chrono::hours(14) ? std::nullopt : std::optional(is_behind ? -offset : offset);
}

std::optional<ZonedTime> read_zoned_time(std::string_view rest) {
   take_any_of("t ,:", rest);
   std::chrono::minutes time = take_clock(rest);
   take_any_of(" ", rest);
   if(const bool is_afternoon = rest.starts_with("pm"); take_one_of({"am", "pm"}, rest)) {
      time = time % std::chrono::hours(12) + std::chrono::hours(is_afternoon ? 12 : 0);
   }
   const std::optional<std::chrono::minutes> zone = read_zone(rest);
   return zone ? std::optional(ZonedTime{time, std::chrono::seconds(*zone)}) : std::nullopt;
}

/// XML's "1984-05-17z" and "1984-05-17+02:00". Without its colon, "-04" could end a range of days.
bool is_zone_of_day(std::string_view rest) {
   return rest == "z" || (rest.size() == 6 && rest[3] == ':' && read_zone(rest));
}

Value no_date(const std::string& why = "") {
   return Value::unreadable("not a date" + why);
}

WrittenDate read_year_last(DateField first, DateField second, DateField year, DateOrder order) {
   const std::optional<std::string> day_first = date_of(year, second, first);
   const std::optional<std::string> month_first = date_of(year, first, second);
   if(!day_first && !month_first) {
      const bool fits_short_year =
         year.size() == 2 && (date_of("2000", second, first) || date_of("2000", first, second));
      return {no_date(fits_short_year ? " (the year needs four digits, or --date-format)" : "")};
   }

   const bool depends_on_order = number_among(months, first) == 0 && number_among(months, second) == 0;
   Value value = Value::of(day_first ? *day_first : *month_first);
   if(order != DateOrder::Unknown && depends_on_order) {
      const std::optional<std::string>& date = order == DateOrder::DayFirst ? day_first : month_first;
      value = date ? Value::of(*date) : no_date(" in the order that --date-order gives");
      if(!day_first || !month_first) {
         value.clue = date ? OrderClue::Fits : OrderClue::Contradicts;
      }
   } else if(day_first && month_first && day_first != month_first) {
      value = {Status::Ambiguous, "the date may have its day or its month first; give --date-order dmy or mdy"};
   }
   return {value, std::nullopt, depends_on_order};
}

WrittenDate read_fields(DateField first, DateField second, DateField third, DateOrder order) {
   const std::optional<std::string> year_first = date_of(first, second, third);
   return year_first ? WrittenDate{Value::of(*year_first)} : read_year_last(first, second, third, order);
}

WrittenDate read_compact(DateField all, DateOrder order) {
   const std::optional<std::string> year_first = date_of(all.substr(0, 4), all.substr(4, 2), all.substr(6, 2));
   return year_first ? WrittenDate{Value::of(*year_first)}
                     : read_year_last(all.substr(0, 2), all.substr(2, 2), all.substr(4, 4), order);
}

WrittenDate read_date_then_time(std::string_view text, DateOrder order) {
   const std::vector<DateField> fields = take_fields(text);
   const bool is_compact = fields.size() == 1 && is_made_of(fields[0], ascii_digits) &&
                           (fields[0].size() == 8 || fields[0].size() == 12 || fields[0].size() == 14);
   if(!is_compact && fields.size() != 3) {
      return {no_date()};
   }

   std::optional<ZonedTime> time;
   if(is_time_of_day(text)) {
      time = read_zoned_time(text);
   } else if(is_compact && fields[0].size() > 8 && !text.empty() && text != ".") {
      // HL7's "19840517123000-0500".
      time = read_zoned_time(std::string(fields[0].substr(8)).append(text));
      if(!time) {
         return {no_date()};
      }
   } else if(!text.empty() && text != "." && !is_zone_of_day(text)) {
      return {no_date()};
   }
   WrittenDate date = is_compact ? read_compact(fields[0], order) : read_fields(fields[0], fields[1], fields[2], order);
   date.time = time;
   return date;
}

/// Whether it is a normal form already, as most dates are.
bool is_iso_date(std::string_view text) {
   constexpr std::string_view shape = "0000-00-00";
   const auto fits = [](char character, char wanted) {
      return wanted == '-' ? character == '-' : is_ascii_digit(character);
   };
   if(!std::ranges::equal(text, shape, fits)) {
      return false;
   }
   const auto year = static_cast<int>(number_in(text.substr(0, 4), 4));
   const std::chrono::month month(number_in(text.substr(5, 2), 2));
   const std::chrono::day day(number_in(text.substr(8), 2));
   return is_year_in_range(year) && (std::chrono::year(year) / month / day).ok();
}

/// From Unix's "thu may 17 00:00:00 utc 1984" to "thu may 17 1984 00:00:00 utc". Empty for other text.
std::string with_year_before_time(std::string_view text) {
   const size_t year = text.rfind(' ');
   const size_t time = text.substr(0, text.find(':')).rfind(' ');
   if(year == std::string_view::npos || time >= year || text.size() - year != 5) {
      return {};
   }
   return std::string(text.substr(0, time)).append(text.substr(year)).append(text.substr(time, year - time));
}

}  // namespace

unsigned number_of_month(std::string_view word) {
   return number_among(months, word);
}

bool is_year_in_range(int year) {
   return year >= first_year && year <= last_year;
}

std::optional<std::string> iso_date(std::chrono::year_month_day date) {
   const int year = static_cast<int>(date.year());
   if(!is_year_in_range(year) || !date.ok()) {
      return std::nullopt;
   }
   const unsigned number = static_cast<unsigned>(year) * 10000 + static_cast<unsigned>(date.month()) * 100 +
                           static_cast<unsigned>(date.day());
   return std::to_string(number).insert(6, 1, '-').insert(4, 1, '-');
}

WrittenDate read_date(std::string_view text, DateOrder order) {
   if(is_iso_date(text)) {
      return {Value::of(std::string(text))};
   }
   WrittenDate date = read_date_then_time(text, order);
   if(date.value.status != Status::Unreadable) {
      return date;
   }
   // Day 10000 was in 1927. A shorter number may be a year.
   if(const std::string_view days = text.substr(0, text.find_first_of(".,"));
      days.size() == 5 && is_made_of(days, ascii_digits) && is_made_of(text, "0123456789.,")) {
      return {no_date(": a spreadsheet's day number, it seems; format the column as dates there, and export it again")};
   }
   if(is_spreadsheet_number(text)) {
      return {no_date(": a spreadsheet has rewritten it as a number; export the column as text")};
   }
   const std::string reordered = with_year_before_time(text);
   return reordered.empty() ? date : read_date_then_time(reordered, order);
}

}  // namespace pkeet::tables
