#include "examples/tables/kinds/phones.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/io.h"
#include "examples/tables/kinds/numbers.h"

#include "absl/strings/ascii.h"

#include <phonenumbers/phonenumberutil.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <optional>

namespace pkeet::tables {

namespace {

using i18n::phonenumbers::PhoneNumber;
using i18n::phonenumbers::PhoneNumberUtil;

constexpr const char* no_region = "ZZ";
constexpr const char* not_whole = "not a whole phone number, or words follow it";

/// libphonenumber reads three letters or more as keys of a telephone, and so "123456 home" as 1234564663.
bool has_word(std::string_view text, const PhoneNumber& number) {
   text.remove_prefix(std::min(text.size(), text.find_first_of(ascii_digits)));
   if(number.has_extension()) {
      text = text.substr(0, text.rfind(number.extension()));
      text = text.substr(0, text.find_last_not_of(" .:=#,-") + 1);
      text = text.substr(0, text.find_last_not_of("abcdefghijklmnopqrstuvwxyz") + 1);
   }
   return std::ranges::count_if(text, is_lower_ascii) >= 3;
}

struct Reading {
      std::string e164;

      /// Whether such numbers are given out. That changes from release to release, so it only settles a doubt.
      bool is_assigned;

      bool names_country;
};

std::optional<Reading> parse(const std::string& text, const std::string& region) {
   const PhoneNumberUtil& library = *PhoneNumberUtil::GetInstance();
   PhoneNumber number;
   // The length must do for a call from anywhere.
   if(library.ParseAndKeepRawInput(text, region, &number) != PhoneNumberUtil::NO_PARSING_ERROR ||
      library.IsPossibleNumberWithReason(number) != PhoneNumberUtil::IS_POSSIBLE || has_word(text, number)) {
      return std::nullopt;
   }
   Reading reading = {"", library.IsValidNumber(number),
                      number.country_code_source() != PhoneNumber::FROM_DEFAULT_COUNTRY};
   library.Format(number, PhoneNumberUtil::E164, &reading.e164);
   return reading;
}

/// The text with a plus in place of all up to its second digit.
std::string with_plus_for_zeros(std::string_view text) {
   for(size_t digits = 0; digits < 2 && !text.empty();) {
      digits += u_isdigit(take_character(text)) != 0 ? 1U : 0U;
   }
   return std::string("+").append(text);
}

/// Most countries dial 00 for abroad, and their people write it so wherever they live. But the region may give the
/// same digits a meaning of its own, as Australia does with 0011.
Value read_after_zeros(const std::string& text, const std::string& region) {
   const std::optional<Reading> abroad = parse(with_plus_for_zeros(text), region);
   std::optional<Reading> own = parse(text, region);
   if(own && !own->names_country && !own->is_assigned) {
      own.reset();
   }
   if(!own || !abroad || own->e164 == abroad->e164) {
      return own || abroad ? Value::of((own ? own : abroad)->e164) : Value::unreadable(not_whole);
   }
   if(own->is_assigned == abroad->is_assigned) {
      return Value::unreadable("the phone number's 00 has two readings in this region; write + before its country");
   }
   return Value::of((own->is_assigned ? own : abroad)->e164);
}

}  // namespace

PhoneReader::PhoneReader(const std::string& region) :
      m_region(region.empty() ? no_region : absl::AsciiStrToUpper(region)) {
   std::set<std::string> known;
   PhoneNumberUtil::GetInstance()->GetSupportedRegions(&known);
   if(!region.empty() && !known.contains(m_region)) {
      throw TableError("--region: unknown region '" + region + "'; give a country's two letters, such as US or GB");
   }
}

Value PhoneReader::read(std::string_view folded) const {
   Value digits = read_digits(folded, folded);
   if(!digits.is_usable()) {
      return digits;
   }
   const std::string text(folded);
   if(digits.text.starts_with("00")) {
      return read_after_zeros(text, m_region);
   }
   if(const std::optional<Reading> reading = parse(text, m_region)) {
      return Value::of(reading->e164);
   }
   return Value::unreadable(m_region == no_region && text.find('+') == std::string::npos
                               ? "the phone number names no country; give --region"
                               : not_whole);
}

}  // namespace pkeet::tables
