#include "examples/tables/kinds/date_reader.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_reader.h"
#include "examples/tables/csv/io.h"
#include "examples/tables/kinds/partial_dates.h"
#include "examples/tables/kinds/time_zones.h"

#include <unicode/gregocal.h>
#include <unicode/smpdtfmt.h>
#include <unicode/timezone.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <mutex>

namespace pkeet::tables {

namespace {

namespace chrono = std::chrono;
using Instant = chrono::sys_time<chrono::milliseconds>;

/// Tried when English does not fit and the user names no language.
constexpr std::array other_languages = {"cs", "da", "de", "el", "es", "fi", "fr", "hr", "hu", "id", "it",
                                        "nb", "nl", "pl", "pt", "ro", "ru", "sk", "sv", "tr", "uk"};

icu::UnicodeString from_utf8(std::string_view utf8) {
   return icu::UnicodeString::fromUTF8({utf8.data(), static_cast<int32_t>(utf8.size())});
}

Value value_of(chrono::year_month_day day) {
   const std::optional<std::string> date = iso_date(day);
   return date ? Value::of(*date) : Value::unreadable("not a date (the year is out of range)");
}

Instant start_of(std::string_view iso) {
   const auto number = [&](size_t start, size_t length) {
      int value = 0;
      std::from_chars(&iso[start], &iso[start] + length, value);
      return value;
   };
   return chrono::sys_days(chrono::year(number(0, 4)) / number(5, 2) / number(8, 2));
}

UDate as_icu(Instant instant) {
   return static_cast<UDate>(instant.time_since_epoch().count());
}

int this_year() {
   return static_cast<int>(chrono::year_month_day(chrono::floor<chrono::days>(chrono::system_clock::now())).year());
}

/// A pattern without its literal text.
std::string fields_of(std::string_view pattern) {
   std::string fields;
   bool is_literal = false;
   for(const char character : pattern) {
      is_literal = is_literal != (character == '\'');
      fields += is_literal ? ' ' : character;
   }
   return fields;
}

/// Whether the pattern is like dd/MM/yy, which a user may have mistaken for MM/dd/yy.
bool depends_on_order(std::string_view pattern) {
   const std::string fields = fields_of(pattern);
   return fields.find("MMM") == none && fields.find('L') == none && fields.find('y') > fields.find_last_of("dM");
}

std::string with_day_and_month_swapped(std::string pattern) {
   const std::string fields = fields_of(pattern);
   for(size_t i = 0; i < fields.size(); ++i) {
      if(fields[i] == 'd' || fields[i] == 'M') {
         pattern[i] = fields[i] == 'd' ? 'M' : 'd';
      }
   }
   return pattern;
}

/// Numbers that stand side by side in a pattern, as in ddMMyyyy, or one alone.
struct NumberRun {
      size_t start;
      size_t length;
      size_t fields;
};

std::vector<NumberRun> number_runs(std::string_view pattern) {
   const std::string fields = fields_of(pattern);
   std::vector<NumberRun> runs;
   for(size_t start = 0, length = 0; start < fields.size(); start += length) {
      const char letter = fields[start];
      length = std::min(fields.size(), fields.find_first_not_of(letter, start)) - start;
      if(std::string_view("ydHhKkmsS").find(letter) == none && ((letter != 'M' && letter != 'L') || length > 2)) {
         continue;
      }
      if(runs.empty() || runs.back().start + runs.back().length != start) {
         runs.push_back({start, 0, 0});
      }
      runs.back().length += length;
      ++runs.back().fields;
   }
   return runs;
}

/// Some releases of ICU let dd take one digit and some do not. Every release lets d take one or two.
std::string with_single_letters(std::string pattern) {
   size_t erased = 0;
   for(const NumberRun& run : number_runs(pattern)) {
      if(const size_t start = run.start - erased; run.fields == 1 && pattern[start] != 'y' && pattern[start] != 'S') {
         pattern.erase(start + 1, run.length - 1);
         erased += run.length - 1;
      }
   }
   return pattern;
}

/// Where the text has exactly so many digits in a row, or -1.
int32_t find_digits(const icu::UnicodeString& text, size_t count) {
   for(int32_t start = 0, end = 0; start < text.length(); start = end + 1) {
      for(end = start; end < text.length() && u_isdigit(text[end]) != 0;) {
         ++end;
      }
      if(static_cast<size_t>(end - start) == count) {
         return start;
      }
   }
   return -1;
}

/// Releases of ICU also differ on numbers side by side that lack a digit. Only a leading zero may be missing, which
/// this puts back. False if another is, as in 1984111.
bool complete_digits(std::string_view pattern, std::span<const NumberRun> runs, icu::UnicodeString& text) {
   return std::ranges::all_of(runs, [&](const NumberRun& run) {
      const std::string_view letters = pattern.substr(run.start, run.length);
      const auto is_single = [&](char letter) { return std::ranges::count(letters, letter) == 1; };
      if(run.fields == 1 || std::ranges::any_of(letters, is_single) || find_digits(text, run.length) >= 0) {
         return true;
      }
      const int32_t start = letters.starts_with('y') ? -1 : find_digits(text, run.length - 1);
      if(start >= 0) {
         text.insert(start, u'0');
      }
      return start >= 0;
   });
}

/// The zone that a time names by its place, as Europe/Paris. Empty if the text gives the offset, or there is no zone.
std::string place_in(const icu::Calendar& parsed) {
   icu::UnicodeString id;
   std::string name;
   return parsed.isSet(UCAL_DST_OFFSET) != 0 ? name : parsed.getTimeZone().getID(id).toUTF8String(name);
}

bool has_one_reading(const Value& date) {
   return date.is_usable() && date.text.substr(8) > "12";
}

bool is_known_language(const std::string& name) {
   int32_t count = 0;
   const icu::Locale* known = icu::Locale::getAvailableLocales(count);
   const icu::Locale locale(name.c_str());
   return std::any_of(known, known + count, [&](const icu::Locale& other) {
      return std::string_view(other.getLanguage()) == locale.getLanguage();
   });
}

/// A date of birth that was stored as a local midnight comes out in UTC as the evening before.
bool may_be_another_day(const ZonedTime& time) {
   return time.ahead_of_utc == chrono::seconds(0) && time.since_midnight != chrono::minutes(0);
}

}  // namespace

class DateReader::Zone final {
   public:
      explicit Zone(const std::string& name) : m_zone(zone_of_place(name)) {}

      /// Moves a usable date to the day that its time has in `zone`. Without a zone, it only doubts the date.
      static Value settle(const Zone* zone, WrittenDate date) {
         if(!date.value.is_usable() || !date.time) {
            return std::move(date.value);
         }
         if(zone == nullptr) {
            date.value.doubt = may_be_another_day(*date.time) ? Doubt::Utc : date.value.doubt;
            return std::move(date.value);
         }
         if(!date.time->ahead_of_utc) {
            return Value::unreadable("the name of the time's zone is unknown, or stands for several");
         }
         const Instant instant = start_of(date.value.text) + date.time->since_midnight - *date.time->ahead_of_utc;
         const chrono::seconds ahead(zone->m_zone.At(absl::FromUnixMillis(instant.time_since_epoch().count())).offset);
         Value local = value_of(chrono::floor<chrono::days>(instant + ahead));
         local.doubt = date.value.doubt;
         local.clue = date.value.clue;
         return local;
      }

   private:
      absl::TimeZone m_zone;
};

class DateReader::Format final {
   public:
      Format(const std::string& pattern, const DateOptions& options) :
            m_pattern(pattern),
            m_runs(number_runs(pattern)),
            m_century_start(options.century_start.value_or(this_year() - 99)) {
         const std::string fields = fields_of(pattern);
         const auto has = [&](const char* letters) { return fields.find_first_of(letters) != none; };
         if(!has("y") || !has("ML") || !has("d") || has("YD")) {
            throw TableError("--date-format: '" + pattern +
                             "' needs y for the year, M for the month and d for the day");
         }
         if(!options.locale.empty() && !is_known_language(options.locale)) {
            throw TableError("--date-locale: unknown language '" + options.locale + "'; give one like de or pt_BR");
         }
         m_depends_on_order = depends_on_order(pattern);
         m_has_zoned_time = has("zZOvVXx") && has("HhKk");
         m_guesses_century = !options.century_start && fields.find("yyy") == none;
         m_tries_others = options.locale.empty() && (fields.find("MMM") != none || fields.find("LLL") != none);
         m_parsers.push_back(make_parser(options.locale.empty() ? "en" : options.locale.c_str()));
      }

      /// Nothing if the text does not fit.
      std::optional<WrittenDate> read(std::string_view utf8) {
         icu::UnicodeString text = from_utf8(trimmed(utf8));
         if(!complete_digits(m_pattern, m_runs, text)) {
            return std::nullopt;
         }
         const std::lock_guard lock(m_mutex);
         std::optional<WrittenDate> date = parse(*m_parsers.front(), text);
         if(date || !m_tries_others) {
            return date;
         }
         for(size_t i = 0; i < other_languages.size(); ++i) {
            if(m_parsers.size() == i + 1) {
               m_parsers.push_back(make_parser(other_languages.at(i)));
            }
            const std::optional<WrittenDate> other = parse(*m_parsers[i + 1], text);
            if(date && other && date->value.text != other->value.text) {
               return WrittenDate{
                  {Value::Status::Ambiguous, "the month's name is in two languages; give --date-locale"}};
            }
            date = date ? date : other;
         }
         return date;
      }

   private:
      std::unique_ptr<icu::SimpleDateFormat> make_parser(const char* locale) const {
         UErrorCode status = U_ZERO_ERROR;
         auto parser = std::make_unique<icu::SimpleDateFormat>(from_utf8(with_single_letters(m_pattern)),
                                                               icu::Locale(locale), status);
         icu::GregorianCalendar calendar(*icu::TimeZone::getGMT(), status);
         if(U_SUCCESS(status)) {
            // The fixed rules know no Julian calendar either.
            calendar.setGregorianChange(as_icu(start_of("0001-01-01")), status);
            parser->setCalendar(calendar);
            parser->setLenient(0);
            parser->set2DigitYearStart(as_icu(chrono::sys_days(chrono::year(m_century_start) / 1 / 1)), status);
         }
         if(U_FAILURE(status)) {
            throw TableError("--date-format: ICU cannot use '" + m_pattern + "': " + u_errorName(status));
         }
         return parser;
      }

      std::optional<WrittenDate> parse(const icu::SimpleDateFormat& parser, const icu::UnicodeString& text) const {
         const std::unique_ptr<icu::Calendar> calendar(parser.getCalendar()->clone());
         calendar->clear();
         icu::ParsePosition position;
         parser.parse(text, *calendar, position);
         const std::string place = m_has_zoned_time ? place_in(*calendar) : "";

         UErrorCode status = U_ZERO_ERROR;
         const auto get = [&](UCalendarDateFields field) { return calendar->get(field, status); };
         const chrono::year_month_day day =
            chrono::year(std::clamp(get(UCAL_YEAR), 0, 9999)) / (get(UCAL_MONTH) + 1) / get(UCAL_DATE);
         ZonedTime time = {chrono::hours(get(UCAL_HOUR_OF_DAY)) + chrono::minutes(get(UCAL_MINUTE)),
                           chrono::seconds((get(UCAL_ZONE_OFFSET) + get(UCAL_DST_OFFSET)) / 1000)};
         if(!place.empty()) {
            const absl::CivilMinute civil(get(UCAL_YEAR), get(UCAL_MONTH) + 1, get(UCAL_DATE), 0,
                                          time.since_midnight.count());
            time.ahead_of_utc.reset();
            if(const std::optional<absl::TimeZone> zone = find_time_zone(place)) {
               time.ahead_of_utc = chrono::seconds(zone->At(zone->At(civil).post).offset);
            }
         }
         WrittenDate date = {value_of(day), m_has_zoned_time ? std::optional(time) : std::nullopt};
         if(U_FAILURE(status) || position.getIndex() != text.length() || !date.value.is_usable()) {
            return std::nullopt;
         }
         const bool shows_year = text.indexOf(from_utf8(date.value.text.substr(0, 4))) >= 0;
         date.value.doubt = m_guesses_century && !shows_year ? Doubt::Century : Doubt::None;
         date.value.clue = m_depends_on_order && has_one_reading(date.value) ? OrderClue::Fits : OrderClue::None;
         return date;
      }

      std::string m_pattern;
      std::vector<NumberRun> m_runs;
      int m_century_start;
      bool m_depends_on_order = false;
      bool m_has_zoned_time = false;
      bool m_guesses_century = false;
      bool m_tries_others = false;

      std::mutex m_mutex;  // ICU's parsers are for one thread at a time.
      std::vector<std::unique_ptr<icu::SimpleDateFormat>> m_parsers;
};

DateReader::DateReader(const DateOptions& options) :
      m_order(options.order),
      m_keeps_partial(options.keeps_partial),
      m_order_of_partial(options.order),
      m_zone(options.time_zone.empty() ? nullptr : std::make_unique<Zone>(options.time_zone)) {
   m_formats.reserve(options.formats.size());
   for(const std::string& pattern : options.formats) {
      m_formats.push_back(std::make_unique<Format>(pattern, options));
      if(depends_on_order(pattern)) {
         m_swapped_formats.push_back(std::make_unique<Format>(with_day_and_month_swapped(pattern), options));
         if(const std::string fields = fields_of(pattern); m_order_of_partial == DateOrder::Unknown) {
            m_order_of_partial = fields.find('d') < fields.find('M') ? DateOrder::DayFirst : DateOrder::MonthFirst;
         }
      }
   }
}

DateReader::~DateReader() = default;

Value DateReader::read(std::string_view utf8, std::string_view folded) const {
   Value whole = read_whole(utf8, folded);
   if(m_keeps_partial && whole.status == Value::Status::Unreadable) {
      if(std::optional<Value> partial = read_partial_date(folded, m_order_of_partial)) {
         partial->clue = whole.clue;
         return std::move(*partial);
      }
   }
   return whole;
}

Value DateReader::read_year(std::string_view utf8, std::string_view folded) const {
   Value date = read_whole(utf8, folded);
   // Either order gives the same year.
   if(!date.is_usable()) {
      date = read_date(folded, DateOrder::Unknown).value;
   }
   if(date.status == Value::Status::Ambiguous) {
      date = read_date(folded, DateOrder::DayFirst).value;
   }
   if(!date.is_usable()) {
      date = read_partial_date(folded, DateOrder::DayFirst).value_or(date);
   }
   if(date.status == Value::Status::Missing || date.text.starts_with('?')) {
      return {};
   }
   if(!date.is_usable() || !is_year_in_range(std::stoi(date.text))) {
      return Value::unreadable("not a year of four digits");
   }
   return {Value::Status::Usable, date.text.substr(0, 4), date.doubt};
}

Value DateReader::read_whole(std::string_view utf8, std::string_view folded) const {
   for(const std::unique_ptr<Format>& format : m_formats) {
      if(std::optional<WrittenDate> date = format->read(utf8)) {
         return Zone::settle(m_zone.get(), std::move(*date));
      }
   }
   WrittenDate date = read_date(folded, m_order);
   // Reading 11/23/1990 in spite of dd/MM/yyyy would hide that 05/07/1984 was read the wrong way round.
   const bool lacks_order = !m_formats.empty() && m_order == DateOrder::Unknown && date.depends_on_order;
   const bool is_swapped = !date.value.is_usable() && std::ranges::any_of(m_swapped_formats, [&](const auto& format) {
      return format->read(utf8).has_value();
   });
   if(lacks_order || is_swapped) {
      const bool contradicts = is_swapped || has_one_reading(date.value);
      date.value = Value::unreadable("the date does not fit --date-format");
      date.value.clue = contradicts ? OrderClue::Contradicts : OrderClue::None;
   }
   return Zone::settle(m_zone.get(), std::move(date));
}

}  // namespace pkeet::tables
