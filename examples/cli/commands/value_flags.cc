#include "examples/cli/commands/value_flags.h"

#include "examples/tables/csv/characters.h"

#include <algorithm>
#include <iterator>

namespace pkeet::cli {

namespace {

tables::DateOrder parse_date_order(const std::string& text) {
   const std::string order = tables::fold_text(text);
   if(order == "dmy" || order == "day-first") {
      return tables::DateOrder::DayFirst;
   }
   if(order == "mdy" || order == "month-first") {
      return tables::DateOrder::MonthFirst;
   }
   throw std::invalid_argument("expected dmy or mdy, not '" + text + "'");
}

int parse_year(const std::string& text) {
   const int year = text.size() == 4 && tables::is_made_of(text, tables::ascii_digits) ? std::stoi(text) : 0;
   if(year < 1300 || year > 2900) {
      throw std::invalid_argument("expected a year like 1925, not '" + text + "'");
   }
   return year;
}

/// Splits the likes of "sex=1:m,2:f".
std::pair<std::string, std::string> split_rule(const std::string& text,
                                               const std::string& flag,
                                               const std::string& form) {
   const size_t equals = text.find('=');
   if(equals == 0 || equals == std::string::npos) {
      throw FileError(flag, "expected " + form);
   }
   return {text.substr(0, equals), text.substr(equals + 1)};
}

tables::MissingMarkers parse_missing_in(const std::string& text) {
   const auto [column, markers] = split_rule(text, "--missing-in", "COLUMN=MARKER,...");
   return {column, tables::split_list(markers)};
}

tables::Source parse_source(const std::string& text) {
   const auto [name, columns] = split_rule(text, "--from", "NAME=COLUMN+...");
   return {name, tables::split_list(columns, '+')};
}

tables::Recoding parse_recoding(const std::string& text) {
   const std::string form = "NAME=CODE:VALUE,...";
   const auto [name, list] = split_rule(text, "--recode", form);
   tables::Recoding recoding = {name, {}};
   for(const std::string& item : tables::split_list(list)) {
      const std::vector<std::string> sides = tables::split_list(item, ':');
      if(sides.size() != 2 || !recoding.by_folded_code.emplace(tables::fold_text(sides[0]), sides[1]).second) {
         throw FileError("--recode", "expected " + form + ", with each code once");
      }
   }
   return recoding;
}

}  // namespace

void ValueFlags::declare(Syntax& syntax, tables::ReadOptions* reading) {
   tables::DateOptions& dates = conventions.dates;
   syntax.text("--from", "NAME=COLUMN+...", sources, "Where the table has a column of the plan; several are joined")
      .text("--recode", "NAME=CODE:VALUE,...", recodings, "Replace codes in a column of the plan")
      .text("--absent", "COLUMN,...", absent, "Columns of the plan that the table lacks")
      .text("--missing", "MARKER,...", missing, "Values that mean an empty cell, such as N/A")
      .text("--missing-in", "COLUMN=MARKER,...", missing_in, "The same for one column")
      .flag("--no-header", reading->no_header, "The first line is a row; name the columns 1, 2, ...")
      .parsed("--date-order", "dmy|mdy", "How to read a date like 03/04/2001",
              [&dates](const std::string& text) { dates.order = parse_date_order(text); })
      .text("--date-format", "PATTERN", dates.formats, "An ICU pattern, such as dd-MMM-yy; repeat it for alternatives")
      .text("--date-locale", "LANGUAGE", dates.locale, "The language of the months in --date-format, such as de")
      .parsed("--century-start", "YEAR", "The earliest year that two digits can mean (default: 99 years ago)",
              [&dates](const std::string& text) { dates.century_start = parse_year(text); })
      .text("--time-zone", "ZONE", dates.time_zone, "Where a time with a zone has its date, such as Europe/Berlin")
      .text("--region", "COUNTRY", conventions.region, "The country of phone numbers that name none, such as US");
}

tables::Selection ValueFlags::selection() const {
   tables::Selection selection = {std::nullopt, {}, {}, {{std::nullopt, split_lists(missing)}}, conventions};
   std::ranges::transform(missing_in, std::back_inserter(selection.missing), parse_missing_in);
   std::ranges::transform(sources, std::back_inserter(selection.sources), parse_source);
   std::ranges::transform(recodings, std::back_inserter(selection.recodings), parse_recoding);
   selection.absent = split_lists(absent);
   return selection;
}

std::vector<std::string> split_lists(const std::vector<std::string>& lists) {
   std::vector<std::string> items;
   for(const std::string& list : lists) {
      std::ranges::copy(tables::split_list(list), std::back_inserter(items));
   }
   return items;
}

}  // namespace pkeet::cli
