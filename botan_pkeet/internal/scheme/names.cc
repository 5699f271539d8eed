#include "botan_pkeet/internal/scheme/names.h"

#include "botan_pkeet/internal/base/bytes.h"

#include <cstdio>
#include <optional>

namespace botan_pkeet::scheme {

namespace {

/// Empty unless the bytes start with a sequence that RFC 3629 allows.
std::optional<uint32_t> take_code_point(Bytes& rest) {
   const uint8_t first = take(rest, 1)[0];
   const auto length = static_cast<size_t>(std::countl_one(first));
   if(length == 0) {
      return first;
   }
   if(length == 1 || length > 4 || length - 1 > rest.size()) {
      return std::nullopt;
   }
   uint32_t value = first & (0x7FU >> length);
   for(const uint8_t byte : take(rest, length - 1)) {
      if(std::countl_one(byte) != 1) {
         return std::nullopt;
      }
      value = value << 6 | (byte & 0x3FU);
   }
   constexpr std::array<uint32_t, 5> least_by_length = {0, 0, 0x80, 0x800, 0x10000};
   const bool is_surrogate = value >= 0xD800 && value <= 0xDFFF;
   return value < least_by_length[length] || is_surrogate || value > 0x10FFFF ? std::nullopt : std::optional(value);
}

}  // namespace

bool is_valid_name(std::string_view name) {
   if(name.empty() || name.size() > 255) {
      return false;
   }
   for(Bytes rest = bytes_of(name); !rest.empty();) {
      const std::optional<uint32_t> code = take_code_point(rest);
      if(!code || *code <= 0x1F || (*code >= 0x7F && *code <= 0x9F)) {
         return false;
      }
   }
   return true;
}

std::string day_of(std::chrono::system_clock::time_point time) {
   const std::chrono::year_month_day day(std::chrono::floor<std::chrono::days>(time));
   std::array<char, 24> text = {};
   std::snprintf(text.data(), text.size(), "%04d-%02u-%02u", static_cast<int>(day.year()),
                 static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()));
   return text.data();
}

}  // namespace botan_pkeet::scheme
