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
constexpr const char* several_numbers = "the cell seems to have more than one phone number";

/// With the plus. E.164 allows 15 digits, though libphonenumber allows some countries more.
constexpr size_t longest_form = 16;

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

      PhoneNumber number;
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
                      number.country_code_source() != PhoneNumber::FROM_DEFAULT_COUNTRY, number};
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

size_t length_of(const PhoneNumber& number) {
   return std::to_string(number.national_number()).size();
}

size_t length_of_example(const std::string& region, PhoneNumberUtil::PhoneNumberType type) {
   PhoneNumber example;
   return PhoneNumberUtil::GetInstance()->GetExampleNumberForType(region, type, &example) ? length_of(example) : 0;
}

bool is_longer_than_usual(const PhoneNumber& number, const PhoneRegion& region) {
   const size_t length = length_of(number);
   return length > region.usual_fixed_length &&
          (length > region.usual_mobile_length ||
           PhoneNumberUtil::GetInstance()->GetNumberType(number) != PhoneNumberUtil::MOBILE);
}

/// A spreadsheet drops the plus. Where numbers have many lengths, what is left passes for one of the region's own.
bool may_have_lost_plus(const std::string& text, const Reading& own, const PhoneRegion& region) {
   const size_t start = text.find_first_of(ascii_digits);
   if(own.names_country || start == std::string::npos || text[start] == '0' ||
      !is_longer_than_usual(own.number, region)) {
      return false;
   }
   const std::optional<Reading> abroad = parse("+" + text.substr(start), region.code);
   return abroad && abroad->is_assigned && abroad->e164 != own.e164;
}

Value read_one_number(const std::string& text, bool starts_with_zeros, const PhoneRegion& region) {
   if(starts_with_zeros) {
      return read_after_zeros(text, region.code);
   }
   const std::optional<Reading> reading = parse(text, region.code);
   if(!reading) {
      return Value::unreadable(region.code == no_region && text.find('+') == std::string::npos
                                  ? "the phone number names no country; give --region"
                                  : not_whole);
   }
   return may_have_lost_plus(text, *reading, region)
             ? Value::unreadable(
                  "the phone number seems to have lost its + or its leading 0; export the column as text")
             : Value::of(reading->e164);
}

/// Whether a whole number is followed by another, which may lack its area code. libphonenumber runs the two together,
/// or drops the second as an extension. `form` is what it made of them.
bool has_second_number(const std::string& text,
                       const std::string& form,
                       bool starts_with_zeros,
                       const PhoneRegion& region) {
   // A slash also follows an area code, and comes before a short extension.
   constexpr size_t shortest_first_form = 10;
   constexpr ptrdiff_t fewest_second_digits = 5;
   constexpr size_t longest_first_text = 100;

   for(size_t gap = text.find_first_not_of(ascii_digits, text.find_first_of(ascii_digits)); gap < longest_first_text;) {
      const size_t next = std::min(text.size(), text.find_first_of(ascii_digits, gap));
      const std::string_view between = std::string_view(text).substr(gap, next - gap);
      const bool has_letters = std::ranges::any_of(between, is_lower_ascii);
      const auto second = text.begin() + static_cast<ptrdiff_t>(next);
      if((has_letters || between.find_first_of("/,;") != none) &&
         std::count_if(second, std::find_if(second, text.end(), is_lower_ascii), is_ascii_digit) >=
            fewest_second_digits) {
         const Value first = read_one_number(text.substr(0, gap), starts_with_zeros, region);
         const bool names_extension = has_letters && first.text == form && between.find('/') == none;
         if(first.is_usable() && first.text.size() >= shortest_first_form && !names_extension) {
            return true;
         }
      }
      gap = text.find_first_not_of(ascii_digits, next);
   }
   return false;
}

}  // namespace

PhoneReader::PhoneReader(const std::string& region) :
      m_region{region.empty() ? no_region : absl::AsciiStrToUpper(region)} {
   std::set<std::string> known;
   PhoneNumberUtil::GetInstance()->GetSupportedRegions(&known);
   if(!region.empty() && !known.contains(m_region.code)) {
      throw TableError("--region: unknown region '" + region + "'; give a country's two letters, such as US or GB");
   }
   if(!region.empty()) {
      m_region.usual_fixed_length = length_of_example(m_region.code, PhoneNumberUtil::FIXED_LINE);
      m_region.usual_mobile_length = length_of_example(m_region.code, PhoneNumberUtil::MOBILE);
   }
}

Value PhoneReader::read(std::string_view folded) const {
   Value digits = read_digits(folded, folded);
   if(!digits.is_usable()) {
      return digits;
   }
   const std::string text(folded);
   const bool starts_with_zeros = digits.text.starts_with("00");
   Value value = read_one_number(text, starts_with_zeros, m_region);
   if(value.is_usable() &&
      (value.text.size() > longest_form || has_second_number(text, value.text, starts_with_zeros, m_region))) {
      return Value::unreadable(several_numbers);
   }
   return value;
}

}  // namespace pkeet::tables
