// The kinds digits, number and code. `folded` is what fold_text makes of the cell.
#pragma once

#include "examples/tables/kinds/value.h"

#include <optional>
#include <string_view>

namespace pkeet::tables {

/// "1234.0" has gained a digit. "1.23e+11" has lost some, and would match its neighbours.
bool is_spreadsheet_number(std::string_view folded);

/// From "1984.0" to "1984", as a column of whole numbers was before a gap made it one of floats. Other text stays.
std::string_view without_zero_decimals(std::string_view folded);

/// What follows the mask in the likes of "xxx-xx-4417", or nothing if there is no mask.
std::optional<std::string_view> after_mask(std::string_view folded);

Value read_digits(std::string_view utf8, std::string_view folded);
Value read_number(std::string_view utf8, std::string_view folded);
Value read_code(std::string_view folded);

}  // namespace pkeet::tables
