#pragma once

#include "examples/tables/kinds/value.h"

#include <chrono>
#include <optional>
#include <string_view>

namespace pkeet::tables {

/// How to read a date that is all numbers and ends with its year.
enum class DateOrder { Unknown, DayFirst, MonthFirst };

/// A time of day that names its zone.
struct ZonedTime {
      std::chrono::minutes since_midnight;

      /// Empty if the name does not tell.
      std::optional<std::chrono::seconds> ahead_of_utc;
};

struct WrittenDate {
      /// YYYY-MM-DD, whatever the time of day.
      Value value;

      std::optional<ZonedTime> time = std::nullopt;

      /// Whether it is all numbers and ends with its year.
      bool depends_on_order = false;
};

/// Reads text that fold_text has made.
WrittenDate read_date(std::string_view text, DateOrder order);

/// From 1, of the month that the word names or abbreviates in English; 0 if none.
unsigned number_of_month(std::string_view word);

bool is_year_in_range(int year);

/// Nothing if the day does not exist or is out of range.
std::optional<std::string> iso_date(std::chrono::year_month_day date);

}  // namespace pkeet::tables
