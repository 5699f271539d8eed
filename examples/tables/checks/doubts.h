// Spots values that can be encrypted but are probably not what they seem. It changes no normal form.
#pragma once

#include "examples/tables/kinds/normalizer.h"

#include <string_view>

namespace pkeet::tables {

/// To look for them takes about as long as the rest of reading a cell.
enum class Doubts { Find, Skip };

/// A cell's normal form, with any doubt about it.
Value read_cell(const Normalizer& normalizer, std::string_view utf8, Doubts doubts = Doubts::Find);

}  // namespace pkeet::tables
