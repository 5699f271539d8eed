#include "examples/tables/checks/doubts.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_reader.h"
#include "examples/tables/kinds/dates.h"
#include "examples/tables/kinds/numbers.h"

#include <algorithm>
#include <array>
#include <vector>

namespace pkeet::tables {

namespace {

/// A few short texts. Every cell is looked up, and nearly all are told apart by their first byte and their length.
class Words final {
   public:
      Words(std::initializer_list<std::string_view> words) : m_words(words) {
         for(const std::string_view word : words) {
            m_lengths.at(static_cast<uint8_t>(word.front())) |= uint32_t{1} << word.size();
         }
      }

      bool contains(std::string_view text) const {
         return !text.empty() && text.size() < 32 &&
                (m_lengths[static_cast<uint8_t>(text.front())] >> text.size() & 1) != 0 &&
                std::ranges::find(m_words, text) != m_words.end();
      }

   private:
      std::vector<std::string_view> m_words;
      std::array<uint32_t, 256> m_lengths = {};
};

constexpr std::array<std::string_view, 3> masks = {"*", "•", "●"};

bool is_filler_word(std::string_view utf8, std::string_view folded) {
   static const Words markers = {"null",
                                 "(null)",
                                 "<null>",
                                 "[null]",
                                 "\\n",
                                 "n/a",
                                 "#n/a",
                                 "n.a.",
                                 "n/k",
                                 "na",
                                 "<na>",
                                 "nan",
                                 "nil",
                                 "none",
                                 "undefined",
                                 "missing",
                                 "(blank)",
                                 "empty",
                                 "unknown",
                                 "unk",
                                 "not known",
                                 "not available",
                                 "not applicable",
                                 "not given",
                                 "not provided",
                                 "refused",
                                 "declined",
                                 "tbd",
                                 "test",
                                 "anonymous",
                                 "no name",
                                 "noname",
                                 "fnu",
                                 "lnu",
                                 "john doe",
                                 "jane doe",
                                 "unknown unknown",
                                 "test test",
                                 "none@none.com",
                                 "noemail@noemail.com",
                                 "no@email.com",
                                 "test@test.com"};
   // Written like this, they are people's names.
   static const Words names = {"Null", "Na", "Nan", "Nil"};
   if(markers.contains(folded)) {
      return !names.contains(trimmed(utf8));
   }
   const char first = folded.empty() ? ' ' : folded.front();
   const bool starts_plainly = (is_lower_ascii(first) && first != 'x') || is_ascii_digit(first);
   return !starts_plainly && (is_made_of(folded, "-._*/ ") || (folded.size() >= 3 && is_made_of(folded, "x- ")));
}

/// What hospitals write for a newborn or a patient whose name they lack: "Baby Girl", "BABYBOY", "Twin A", "Trauma 12".
bool is_stand_in_name(std::string_view folded) {
   static const Words words = {"baby",         "boy",     "girl",    "babyboy", "babygirl", "infant",
                               "newborn",      "twin",    "triplet", "male",    "female",   "trauma",
                               "unidentified", "unnamed", "unknown", "test",    "patient"};
   // Alone, these are a sex or somebody's name.
   static const Words also_real = {"baby", "boy", "male", "female"};
   const auto is_gap = [](char character) {
      return character == ' ' || character == '-' || character == '_' || character == ',';
   };
   bool has_word = false;
   for(std::string_view rest = folded; !rest.empty();) {
      const std::string_view word = {rest.begin(), std::ranges::find_if(rest, is_gap)};
      if(words.contains(word)) {
         has_word = true;
      } else if(word.size() > 1 && !std::ranges::all_of(word, is_ascii_digit)) {
         return folded.starts_with("baby of ") || folded.starts_with("baby boy ") || folded.starts_with("baby girl ");
      }
      rest.remove_prefix(std::min(rest.size(), word.size() + 1));
   }
   return has_word && !also_real.contains(folded);
}

/// The likes of "&nbsp;" and "&#39;", from a web page.
bool has_entity(std::string_view folded) {
   for(size_t at = folded.find('&'); at != none; at = folded.find('&', at + 1)) {
      const size_t end = folded.find_first_not_of("#abcdefghijklmnopqrstuvwxyz0123456789", at + 1);
      if(end != none && end > at + 2 && folded[end] == ';') {
         return true;
      }
   }
   return false;
}

bool looks_like_date(std::string_view folded) {
   const auto digits = std::ranges::count_if(folded, is_ascii_digit);
   // Digits alone are more often an identifier.
   return digits >= 5 && static_cast<size_t>(digits) < folded.size() && folded.size() <= 40 &&
          read_date(folded, DateOrder::Unknown).value.status != Value::Status::Unreadable;
}

/// The zero days of spreadsheets and databases, and what clerks type. Only 1970 is many a living person's birthday.
Doubt doubt_about_date(std::string_view date) {
   static const Words stock = {"1900-01-01", "1899-12-30", "1899-12-31", "1901-01-01", "1904-01-01",   "1800-01-01",
                               "1753-01-01", "1601-01-01", "0001-01-01", "2999-12-31", "9999-12-31",   "19000101",
                               "99991231",   "01/01/1900", "1/1/1900",   "01.01.1900", R"(????-12-31)"};
   if(stock.contains(date)) {
      return Doubt::Filler;
   }
   return date == "1970-01-01" ? Doubt::PossibleFiller : Doubt::None;
}

Doubt doubt_about_digits(std::string_view text) {
   size_t count = 0;
   char digit = 0;
   for(const char character : text) {
      if(is_ascii_digit(character) && (count == 0 || character == digit)) {
         digit = character;
         ++count;
      } else if(character >= '0' || std::string_view("-./() +").find(character) == none) {
         return Doubt::None;
      }
   }
   if(digit == '0' || count >= 8) {
      return Doubt::Filler;
   }
   // 2222 and 22222 are postcodes.
   return count >= (digit == '9' ? 4 : 5) ? Doubt::PossibleFiller : Doubt::None;
}

/// UTF-8 that was read as Windows-1252 has pairs like "Ã¼": a first byte, then a following one.
bool is_garbled(std::string_view utf8) {
   constexpr std::u32string_view first_bytes = U"ÂÃÄÅÐÑØÙâï";
   constexpr std::u32string_view following_signs = U"€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ";
   constexpr std::u32string_view also_after_letters = U"\u00A0’”–—´ŠšŽž";

   bool is_after_first = false;
   bool is_after_tilde = false;
   for(std::string_view rest = is_ascii(utf8) ? "" : utf8; !rest.empty();) {
      const auto character = static_cast<char32_t>(take_character(rest));
      const bool follows = (character >= 0x80 && character <= 0xBF) || following_signs.find(character) != none;
      if(is_after_first && follows && (is_after_tilde || also_after_letters.find(character) == none)) {
         return true;
      }
      is_after_first = first_bytes.find(character) != none;
      is_after_tilde = character == U'Ã';
   }
   return false;
}

bool keeps_punctuation(Kind kind) {
   return kind == Kind::Text || kind == Kind::Exact;
}

/// For text that has more than letters, digits and spaces.
Doubt doubt_about_signs(Kind kind, std::string_view utf8, std::string_view folded) {
   if(keeps_punctuation(kind) &&
      (is_spreadsheet_number(folded) || (folded.starts_with("=\"") && folded.ends_with('"')))) {
      return Doubt::Spreadsheet;
   }
   if(!keeps_punctuation(kind) && std::ranges::any_of(masks, [&](auto mask) { return folded.find(mask) != none; })) {
      return Doubt::DroppedMask;
   }
   // A conversion that lacks a letter writes a question mark. An address on the web has one of its own.
   const bool may_be_link = kind == Kind::Email || folded.find("://") != none;
   if(is_garbled(utf8) || has_entity(folded) || (folded.find('?') != none && !may_be_link)) {
      return Doubt::Garbled;
   }
   const bool has_escape = folded.find("\\'") != none || folded.find("\\\"") != none;
   return keeps_punctuation(kind) && has_escape ? Doubt::Escaped : Doubt::None;
}

/// `folded` is what fold_text makes of the cell, and `form` is its normal form.
Doubt doubt_about(Kind kind, std::string_view utf8, std::string_view folded, std::string_view form) {
   if(kind == Kind::Date) {
      return doubt_about_date(form);
   }
   if(kind == Kind::Year) {
      return form == "1900" ? Doubt::PossibleFiller : Doubt::None;
   }
   if(is_filler_word(utf8, folded) || is_stand_in_name(folded)) {
      return Doubt::Filler;
   }
   if(const Doubt doubt = doubt_about_digits(kind == Kind::Digits ? form : folded); doubt != Doubt::None) {
      return doubt;
   }
   const auto is_plain = [](char character) {
      return is_lower_ascii(character) || is_ascii_digit(character) || character == ' ';
   };
   if(!std::ranges::all_of(folded, is_plain) || !is_ascii(utf8)) {
      if(const Doubt doubt = doubt_about_signs(kind, utf8, folded); doubt != Doubt::None) {
         return doubt;
      }
   }
   if(const Doubt doubt = keeps_punctuation(kind) ? doubt_about_date(folded) : Doubt::None; doubt != Doubt::None) {
      return doubt;
   }
   return kind != Kind::Exact && looks_like_date(folded) ? Doubt::DateAsText : Doubt::None;
}

}  // namespace

Value read_cell(const Normalizer& normalizer, std::string_view utf8, Doubts doubts) {
   const std::string folded = fold_text(utf8);
   Value value = normalizer.read_whole(utf8, folded);
   if(value.is_usable()) {
      const Doubt doubt =
         doubts == Doubts::Find ? doubt_about(normalizer.kind(), utf8, folded, value.text) : Doubt::None;
      value.doubt = doubt != Doubt::None ? doubt : value.doubt;
      normalizer.cut(value);
   }
   return value;
}

}  // namespace pkeet::tables
