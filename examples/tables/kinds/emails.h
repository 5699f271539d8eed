#pragma once

#include "examples/tables/kinds/value.h"

#include <string_view>

namespace pkeet::tables {

/// The kind email. It has no rules for one provider, so dots and what follows a plus still count.
Value read_email(std::string_view utf8);

}  // namespace pkeet::tables
