// The names under which a key derives others.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace botan_pkeet::scheme {

constexpr const char* name_rule = "a key's name is 1 to 255 bytes of UTF-8, without control characters";

bool is_valid_name(std::string_view name);

/// The day in UTC, like "2027-01-15". Its month and its year are its first 7 and 4 characters.
std::string day_of(std::chrono::system_clock::time_point time);

}  // namespace botan_pkeet::scheme
