// Time zones, from the system's data. ICU's own is as old as its release, and merges zones that agree since 1970.
#pragma once

#include "absl/time/time.h"

#include <optional>
#include <string>

namespace pkeet::tables {

/// For a name like Europe/Berlin, or another that ICU has for such a zone, like PST or GMT+2.
std::optional<absl::TimeZone> find_time_zone(const std::string& name);

/// For the place that --time-zone names. Throws TableError if it is unknown, or is not what people mean by the name.
absl::TimeZone zone_of_place(const std::string& name);

}  // namespace pkeet::tables
