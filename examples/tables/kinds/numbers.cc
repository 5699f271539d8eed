#include "examples/tables/kinds/numbers.h"

#include "examples/tables/csv/characters.h"

#include <unicode/uchar.h>

#include <algorithm>

namespace pkeet::tables {

namespace {

/// Like "503,449,903", if the separator is a comma.
bool is_in_thousands(std::string_view text, char separator) {
   while(text.size() > 4 && text[text.size() - 4] == separator &&
         is_made_of(text.substr(text.size() - 3), ascii_digits)) {
      text.remove_suffix(4);
   }
   return text.size() <= 3 && is_made_of(text, ascii_digits);
}

bool has_zero_decimals(std::string_view folded) {
   const size_t mark = folded.find_last_not_of('0');
   if(mark == none || mark + 1 == folded.size() || (folded[mark] != '.' && folded[mark] != ',')) {
      return false;
   }
   const std::string_view whole = folded.substr(0, mark);
   if(is_made_of(whole, ascii_digits)) {
      return !is_in_thousands(folded, folded[mark]);
   }
   return std::ranges::any_of(std::string_view(",. '"), [&](char separator) {
      return separator != folded[mark] && is_in_thousands(whole, separator);
   });
}

bool has_exponent(std::string_view folded) {
   const size_t e = folded.find('e');
   if(e == none || !is_made_of(folded.substr(0, e), "0123456789.,")) {
      return false;
   }
   // Without a sign or a decimal mark, "12e34" is as likely to be a code.
   const bool has_sign = folded.substr(e + 1).starts_with('+');
   const bool has_mark = folded.find_first_of(".,") == 1;
   return (has_sign || has_mark) && is_made_of(folded.substr(e + (has_sign ? 2 : 1)), ascii_digits);
}

std::optional<std::string> number_fault(std::string_view folded) {
   if(is_spreadsheet_number(folded)) {
      return "a spreadsheet has rewritten the digits as a number; export the column as text";
   }
   if(after_mask(folded)) {
      return "a part of the value is masked; ':last4' after the kind compares the last four";
   }
   return character_fault(folded);
}

char ascii_digit(Character digit) {
   return static_cast<char>('0' + u_charDigitValue(digit));
}

}  // namespace

bool is_spreadsheet_number(std::string_view folded) {
   return has_zero_decimals(folded) || has_exponent(folded);
}

std::string_view without_zero_decimals(std::string_view folded) {
   return has_zero_decimals(folded) ? folded.substr(0, folded.find_last_not_of('0')) : folded;
}

std::optional<std::string_view> after_mask(std::string_view folded) {
   size_t signs = 0;
   size_t crosses = 0;
   bool has_other_letters = false;
   std::string_view after;
   for(std::string_view rest = folded; !rest.empty();) {
      const Character character = take_character(rest);
      if(std::u32string_view(U"*#?•●×").find(static_cast<char32_t>(character)) != none) {
         // One '#' says "number".
         signs += character == '#' && !rest.starts_with('#') ? 0U : 1U;
         after = rest;
      } else if(character == 'x') {
         ++crosses;
         after = rest;
      } else {
         has_other_letters = has_other_letters || is_lower_ascii(character);
      }
   }
   const bool has_crosses =
      has_other_letters ? folded.find("xxxx") != none || folded.find("xxx-xx") != none : crosses >= 3;
   return signs >= 2 || has_crosses ? std::optional(after) : std::nullopt;
}

Value read_digits(std::string_view utf8, std::string_view folded) {
   if(is_made_of(utf8, "0123456789- ")) {
      std::string digits;
      std::ranges::copy_if(utf8, std::back_inserter(digits), is_ascii_digit);
      return Value::of(digits);
   }
   if(const std::optional<std::string> fault = number_fault(folded)) {
      return Value::unreadable(*fault);
   }
   std::string digits;
   bool has_letters = false;
   while(!utf8.empty()) {
      const Character character = take_character(utf8);
      if(u_isdigit(character) != 0) {
         digits += ascii_digit(character);
      } else if(u_getIntPropertyValue(character, UCHAR_NUMERIC_TYPE) != U_NT_NONE) {
         return Value::unreadable("a numeral is not a decimal digit");
      }
      has_letters = has_letters || u_isalpha(character) != 0;
   }
   Value value = Value::of(digits);
   value.doubt = has_letters ? Doubt::DroppedLetters : Doubt::None;
   return value;
}

Value read_number(std::string_view utf8, std::string_view folded) {
   Value value = read_digits(utf8, folded);
   if(value.is_usable()) {
      value.text.erase(0, std::min(value.text.find_first_not_of('0'), value.text.size() - 1));
   }
   return value;
}

Value read_code(std::string_view folded) {
   if(std::ranges::all_of(folded, is_ascii_digit)) {
      return Value::of(std::string(folded));
   }
   if(const std::optional<std::string> fault = number_fault(folded)) {
      return Value::unreadable(*fault);
   }
   std::string code;
   while(!folded.empty()) {
      const Character character = take_character(folded);
      if(u_isdigit(character) != 0) {
         code += ascii_digit(character);
      } else if((U_GET_GC_MASK(character) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)) != 0) {
         append_character(character, code);
      }
   }
   return Value::of(code);
}

}  // namespace pkeet::tables
