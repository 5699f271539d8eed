#pragma once

#include "examples/tables/value.h"

#include <string_view>

namespace pkeet::tables {

/// How to read a date that is all numbers and ends with its year.
enum class DateOrder { Unknown, DayFirst, MonthFirst };

/// From text that fold_text has made to YYYY-MM-DD. A time of day is dropped.
Value read_date(std::string_view text, DateOrder order);

}  // namespace pkeet::tables
