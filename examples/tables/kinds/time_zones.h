// Time zones, from the system's data. ICU's own is as old as its release, and merges zones that agree since 1970.
#pragma once

#include "absl/time/time.h"

#include <optional>
#include <string>

namespace pkeet::tables {

/// Whether it is an abbreviation that ICU takes for another zone than people mean by it, as BST for Bangladesh.
bool is_misleading_zone_name(const std::string& name);

/// For a name like Europe/Berlin, or another that ICU has for such a zone, like PST or GMT+2.
std::optional<absl::TimeZone> find_time_zone(const std::string& name);

}  // namespace pkeet::tables
