#include "examples/cli/commands/periods.h"

#include "absl/time/civil_time.h"

#include <optional>
#include <stdexcept>

namespace pkeet::cli {

namespace {

/// Only as a keyset spells it, since Abseil is lenient.
template <typename Period>
std::optional<Period> parse_period(const std::string& text) {
   Period period;
   const bool is_exact = absl::ParseCivilTime(text, &period) && absl::FormatCivilTime(period) == text;
   return is_exact && period.year() >= 1000 && period.year() <= 9999 ? std::optional(period) : std::nullopt;
}

/// Empty unless both ends are of this kind.
template <typename Period>
std::vector<std::string> names_between(const std::string& prefix, const std::string& from, const std::string& to) {
   const std::optional<Period> first = parse_period<Period>(from);
   const std::optional<Period> last = parse_period<Period>(to);
   std::vector<std::string> names;
   if(first && last) {
      if(*last < *first || *last - *first >= 4096) {
         throw std::invalid_argument("the range " + from + ".." + to +
                                     (*last < *first ? " ends before it starts" : " has more than 4096 names"));
      }
      for(Period period = *first; period <= *last; ++period) {
         names.push_back(prefix + absl::FormatCivilTime(period));
      }
   }
   return names;
}

}  // namespace

std::vector<std::string> expand_range(const std::string& text) {
   const size_t dots = text.find("..");
   if(dots == std::string::npos) {
      return {text};
   }
   const std::string prefix = text.substr(0, text.rfind('/', dots) + 1);
   const std::string from = text.substr(prefix.size(), dots - prefix.size());
   for(const auto expand :
       {names_between<absl::CivilYear>, names_between<absl::CivilMonth>, names_between<absl::CivilDay>}) {
      if(std::vector<std::string> names = expand(prefix, from, text.substr(dots + 2)); !names.empty()) {
         return names;
      }
   }
   throw std::invalid_argument("expected a range of years, months or days, like mail/2027-01..2029-12, not '" + text +
                               "'");
}

std::chrono::system_clock::time_point start_of_day(const std::string& text) {
   const std::optional<absl::CivilDay> day = parse_period<absl::CivilDay>(text);
   // The clock counts nanoseconds in 64 bits.
   if(!day || day->year() < 1700 || day->year() > 2261) {
      throw std::invalid_argument("expected a day like 2027-01-15, in the years 1700 to 2261, not '" + text + "'");
   }
   return std::chrono::sys_days(std::chrono::days(*day - absl::CivilDay(1970, 1, 1)));
}

}  // namespace pkeet::cli
