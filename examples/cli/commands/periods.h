// The years, months and days that end the names in a keyset. Errors are std::invalid_argument.
#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace pkeet::cli {

/// Each name of a range like "mail/2027-01..2029-12", with both its ends. Any other text is one name.
std::vector<std::string> expand_range(const std::string& text);

/// From YYYY-MM-DD, in UTC.
std::chrono::system_clock::time_point start_of_day(const std::string& text);

}  // namespace pkeet::cli
