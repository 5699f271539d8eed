#include "examples/tables/normalizer.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <stdexcept>

namespace pkeet::tables {

namespace {

using Status = Value::Status;

icu::UnicodeString from_utf8(std::string_view utf8) {
   return icu::UnicodeString::fromUTF8({utf8.data(), static_cast<int32_t>(utf8.size())});
}

template <typename Visit>
void for_each_character(const icu::UnicodeString& text, Visit visit) {
   for(int32_t i = 0; i < text.length(); i = text.moveIndex32(i, 1)) {
      visit(text.char32At(i));
   }
}

/// Undoes what a word processor does to O'Neil and Smith-Jones.
UChar32 plain_punctuation(UChar32 character) {
   if(character == u'\u2018' || character == u'\u2019' || character == u'\u02BC') {
      return '\'';
   }
   if(character == u'\u201C' || character == u'\u201D') {
      return '"';
   }
   return (character >= u'\u2010' && character <= u'\u2015') || character == u'\u2212' ? '-' : character;
}

Value read_text(const std::string& folded) {
   Value value = {Status::Usable, folded};
   for_each_character(from_utf8(folded), [&](UChar32 character) {
      if(character == u'\uFFFD') {
         value = {Status::Unreadable, "a character was lost in an earlier conversion (U+FFFD)"};
      } else if(u_charType(character) == U_UNASSIGNED) {
         // A party with a later Unicode could fold it differently.
         value = {Status::Unreadable, "a character is not in Unicode " U_UNICODE_VERSION};
      }
   });
   return value;
}

/// "1234.0" has gained a digit. "1.23e+11" has lost some, and would match its neighbours.
bool is_spreadsheet_number(std::string_view folded) {
   const auto is_made_of = [](std::string_view text, std::string_view characters) {
      return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
   };
   if(folded.ends_with(".0")) {
      return is_made_of(folded.substr(0, folded.size() - 2), "0123456789");
   }
   const size_t exponent = folded.find("e+");
   return exponent != std::string_view::npos && is_made_of(folded.substr(0, exponent), "0123456789.,") &&
          is_made_of(folded.substr(exponent + 2), "0123456789");
}

Value read_digits(std::string_view utf8, const std::string& folded) {
   if(is_spreadsheet_number(folded)) {
      return {Status::Unreadable, "a spreadsheet has rewritten the digits as a number; export the column as text"};
   }
   std::string digits;
   for_each_character(from_utf8(utf8), [&](UChar32 character) {
      if(u_isdigit(character) != 0) {
         digits += static_cast<char>('0' + u_charDigitValue(character));
      }
   });
   return {digits.empty() ? Status::Missing : Status::Usable, digits};
}

}  // namespace

std::string fold_text(std::string_view utf8) {
   UErrorCode status = U_ZERO_ERROR;
   const icu::Normalizer2* normalizer = icu::Normalizer2::getNFKCCasefoldInstance(status);
   const icu::UnicodeString normal = normalizer != nullptr ? normalizer->normalize(from_utf8(utf8), status) : u"";
   if(U_FAILURE(status)) {
      throw std::runtime_error(std::string("ICU cannot normalise text: ") + u_errorName(status));
   }

   icu::UnicodeString words;
   bool is_after_space = false;
   for_each_character(normal, [&](UChar32 character) {
      const bool is_space = u_isUWhiteSpace(character) != 0 || u_charType(character) == U_CONTROL_CHAR;
      if(!is_space) {
         if(is_after_space && words.length() > 0) {
            words.append(u' ');
         }
         words.append(plain_punctuation(character));
      }
      is_after_space = is_space;
   });
   std::string folded;
   words.toUTF8String(folded);
   return folded;
}

Normalizer::Normalizer(DateOrder date_order, const std::vector<std::string>& missing_markers) :
      m_date_order(date_order) {
   for(const std::string& marker : missing_markers) {
      const std::string folded = fold_text(marker);
      m_markers.emplace(Kind::Text, folded);
      for(const Kind kind : {Kind::Digits, Kind::Date}) {
         if(const Value value = read(kind, marker, folded); value.status == Status::Usable) {
            m_markers.emplace(kind, value.text);
         }
      }
   }
}

Value Normalizer::normalize(Kind kind, std::string_view utf8) const {
   const std::string folded = fold_text(utf8);
   if(folded.empty() || m_markers.contains({Kind::Text, folded})) {
      return {Status::Missing, {}};
   }
   const Value value = read(kind, utf8, folded);
   return value.status == Status::Usable && m_markers.contains({kind, value.text}) ? Value{Status::Missing, {}} : value;
}

Value Normalizer::read(Kind kind, std::string_view utf8, const std::string& folded) const {
   switch(kind) {
      case Kind::Text:
         return read_text(folded);
      case Kind::Digits:
         return read_digits(utf8, folded);
      case Kind::Date:
         return read_date(folded, m_date_order);
      case Kind::Exact:
         break;
   }
   return {Status::Usable, std::string(utf8)};
}

}  // namespace pkeet::tables
