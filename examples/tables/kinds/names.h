// The kinds name, latin and soundex. `folded` is what fold_text makes of the cell.
#pragma once

#include "examples/tables/kinds/value.h"

#include <string_view>

namespace pkeet::tables {

Value read_name(std::string_view folded);
Value read_latin(std::string_view folded);
Value read_soundex(std::string_view folded);

}  // namespace pkeet::tables
