#include "examples/tables/kinds/time_zones.h"

#include "examples/tables/csv/io.h"

#include "absl/strings/ascii.h"

#include <unicode/timezone.h>

#include <algorithm>
#include <array>
#include <memory>

namespace pkeet::tables {

namespace {

/// Abseil also takes paths, and names like "localtime" whose meaning depends on the machine.
std::optional<absl::TimeZone> load(const std::string& name) {
   const bool is_plain = !name.empty() && absl::ascii_isupper(static_cast<unsigned char>(name.front())) &&
                         name.find_first_of(".:") == std::string::npos;
   absl::TimeZone zone;
   return is_plain && absl::LoadTimeZone(name, &zone) ? std::optional(zone) : std::nullopt;
}

icu::UnicodeString canonical_name(const icu::UnicodeString& name) {
   UErrorCode status = U_ZERO_ERROR;
   icu::UnicodeString canonical;
   return icu::TimeZone::getCanonicalID(name, canonical, status);
}

/// Whether it is an abbreviation that ICU takes for another zone than people mean by it, as BST for Bangladesh.
bool is_misleading_zone_name(const std::string& name) {
   constexpr std::array<std::string_view, 8> names = {"ACT", "ART", "AST", "BST", "ECT", "IST", "NST", "SST"};
   return std::ranges::count(names, absl::AsciiStrToUpper(name)) > 0;
}

}  // namespace

std::optional<absl::TimeZone> find_time_zone(const std::string& name) {
   if(is_misleading_zone_name(name)) {
      return std::nullopt;
   }
   if(const std::optional<absl::TimeZone> zone = load(name)) {
      return zone;
   }

   const icu::UnicodeString given = icu::UnicodeString::fromUTF8(name);
   const std::unique_ptr<icu::TimeZone> known(icu::TimeZone::createTimeZone(given));
   if(*known == icu::TimeZone::getUnknown()) {
      return std::nullopt;
   }
   const icu::UnicodeString canonical = canonical_name(given);
   if(canonical.startsWith(icu::UnicodeString(u"GMT")) != 0) {
      return absl::FixedTimeZone(known->getRawOffset() / 1000);
   }
   // A system may have only the present name of a zone, and lack the likes of US/Eastern and Asia/Calcutta.
   for(int32_t i = 0; i < icu::TimeZone::countEquivalentIDs(given); ++i) {
      const icu::UnicodeString other = icu::TimeZone::getEquivalentID(given, i);
      std::string other_name;
      if(const auto zone = canonical_name(other) == canonical ? load(other.toUTF8String(other_name)) : std::nullopt) {
         return zone;
      }
   }
   return std::nullopt;
}

absl::TimeZone zone_of_place(const std::string& name) {
   // Unlike CST and PST, these two are fixed offsets. That is right after a time, but few places keep them all year.
   if(const std::string upper = absl::AsciiStrToUpper(name); upper == "EST" || upper == "MST") {
      throw TableError("--time-zone: '" + name + "' has no summer time; give a place, such as " +
                       (upper == "EST" ? "America/New_York or America/Panama" : "America/Denver or America/Phoenix"));
   }
   if(const std::optional<absl::TimeZone> zone = find_time_zone(name)) {
      return *zone;
   }
   throw TableError(
      "--time-zone: " +
      (is_misleading_zone_name(name) ? "'" + name + "' stands for several zones" : "unknown zone '" + name + "'") +
      "; give one of the system's, like Europe/Berlin or UTC");
}

}  // namespace pkeet::tables
