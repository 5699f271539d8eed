#include "examples/tables/kinds/names.h"

#include "examples/tables/csv/characters.h"

#include <unicode/translit.h>
#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <unordered_map>

namespace pkeet::tables {

namespace {

UScriptCode script_of(Character character) {
   UErrorCode status = U_ZERO_ERROR;
   return uscript_getScript(character, &status);
}

/// Whether the mark makes another letter, as opposed to an accent that people leave out.
bool makes_a_letter(Character base, Character mark) {
   switch(script_of(base)) {
      case USCRIPT_LATIN:
      case USCRIPT_GREEK:
      case USCRIPT_HEBREW:
      case USCRIPT_COMMON:
         return false;
      case USCRIPT_CYRILLIC:
         // The acute and grave mark stress, except in Macedonian ѓ and ќ. Russians write ё as е.
         return mark == u'\u0301' ? base == u'г' || base == u'к' : mark != u'\u0300' && base != u'е';
      case USCRIPT_ARABIC:
         // Madda and hamza count, and vowel signs do not.
         return mark >= u'\u0653' && mark <= u'\u0655';
      default:
         return true;
   }
}

/// One of ICU's transliterators, which are slow and for one thread at a time. Thread-safe.
class Transliterator final {
   public:
      explicit Transliterator(const char* id) {
         UErrorCode status = U_ZERO_ERROR;
         m_icu.reset(icu::Transliterator::createInstance(id, UTRANS_FORWARD, status));
         if(U_FAILURE(status)) {
            throw std::runtime_error(std::string("ICU cannot transliterate: ") + u_errorName(status));
         }
      }

      /// The result is in folded case.
      std::string operator()(const std::string& utf8) {
         const std::lock_guard lock(m_mutex);
         if(const auto known = m_known.find(utf8); known != m_known.end()) {
            return known->second;
         }
         icu::UnicodeString text = icu::UnicodeString::fromUTF8(utf8);
         m_icu->transliterate(text);
         std::string result;
         text.foldCase().toUTF8String(result);
         if(m_known.size() < most_known && utf8.size() <= longest_known) {
            m_known.emplace(utf8, result);
         }
         return result;
      }

   private:
      // Names recur.
      static constexpr size_t most_known = 100'000;
      static constexpr size_t longest_known = 64;

      std::mutex m_mutex;
      std::unique_ptr<icu::Transliterator> m_icu;
      std::unordered_map<std::string, std::string> m_known;
};

/// For letters that do not decompose, such as ø, ł and æ.
std::string latin_as_ascii(Character letter) {
   static Transliterator to_ascii("Latin-ASCII");
   std::string text;
   append_character(letter, text);
   std::string ascii = to_ascii(text);
   std::erase(ascii, '\'');
   return ascii;
}

/// Apostrophes like the ʻokina, and the Arabic tatweel, are letters to Unicode.
bool is_letter_or_digit(Character character) {
   const bool is_modifier = (character >= u'\u02B0' && character <= u'\u02FF') || character == u'\u0640';
   return !is_modifier && (U_GET_GC_MASK(character) & (U_GC_L_MASK | U_GC_N_MASK)) != 0;
}

void append_letter(Character letter, std::string& name) {
   if(letter >= 0x80 && script_of(letter) == USCRIPT_LATIN) {
      name += latin_as_ascii(letter);
   } else if(letter == u'\u06CC' || letter == u'\u06A9') {
      // Persian keyboards have their own yeh and kaf.
      append_character(letter == u'\u06CC' ? u'\u064A' : u'\u0643', name);
   } else {
      append_character(letter, name);
   }
}

std::string letters_of(std::string_view folded) {
   std::string name;
   if(is_ascii(folded)) {
      name = folded;
      std::erase_if(name, [](char character) { return !is_lower_ascii(character) && !is_ascii_digit(character); });
      return name;
   }
   const std::string pieces = decomposed(folded);
   Character base = ' ';
   for(std::string_view rest = pieces; !rest.empty();) {
      const Character character = take_character(rest);
      if((U_GET_GC_MASK(character) & U_GC_M_MASK) == 0) {
         base = character;
         if(is_letter_or_digit(character)) {
            append_letter(character, name);
         }
      } else if(makes_a_letter(base, character)) {
         append_character(character, name);
      }
   }
   return composed(name);
}

/// Spells the letters of living Latin alphabets that ICU leaves as they are. Glottal stops and clicks go, as the
/// apostrophes and signs do that are often written for them. The kind name keeps them all, since tables store that.
std::string with_rare_letters_spelt(std::string_view folded) {
   constexpr std::u32string_view rare = U"əǝɐɑɒʌɣɥɩɔɵʃʊɯȣƿȝʒʔɂʕƹꞌǀǁǂǃʘ";
   constexpr std::string_view plain = "aaaaaaghioosuuuwyz";

   std::string text;
   const std::string pieces = decomposed(folded);
   for(std::string_view rest = pieces; !rest.empty();) {
      const Character character = take_character(rest);
      if(const size_t place = rare.find(static_cast<char32_t>(character)); place == none) {
         append_character(character, text);
      } else if(place < plain.size()) {
         text += plain[place];
      }
   }
   return text;
}

}  // namespace

Value read_name(std::string_view folded) {
   if(std::ranges::all_of(folded, is_lower_ascii)) {
      return Value::of(std::string(folded));
   }
   if(const std::optional<std::string> fault = character_fault(folded)) {
      return Value::unreadable(*fault);
   }
   // Dropping it as punctuation would turn N??ez into Nez.
   if(folded.find('?') != std::string_view::npos) {
      return Value::unreadable("a question mark stands for a lost or unknown letter");
   }
   return Value::of(letters_of(folded));
}

Value read_latin(std::string_view folded) {
   Value name = read_name(folded);
   if(!name.is_usable() || is_ascii(name.text)) {
      return name;
   }
   // From the name's form, so that names that are equal stay so.
   static Transliterator to_latin("Any-Latin");
   return Value::of(letters_of(with_rare_letters_spelt(fold_text(to_latin(name.text)))));
}

Value read_soundex(std::string_view folded) {
   // From a to z. A vowel (0) parts two equal codes, and h and w (-) do not.
   constexpr std::string_view codes = "0123012-02245501262301-202";
   constexpr size_t length = 4;

   Value name = is_ascii(folded) ? read_name(folded) : read_name(with_rare_letters_spelt(folded));
   if(!name.is_usable()) {
      return name;
   }
   if(!is_ascii(name.text)) {
      return Value::unreadable("Soundex is for names in Latin letters");
   }
   std::erase_if(name.text, is_ascii_digit);

   std::string soundex;
   char previous = 0;
   for(const char letter : name.text) {
      const char code = codes[static_cast<size_t>(letter - 'a')];
      if(soundex.empty()) {
         soundex += static_cast<char>(letter - 'a' + 'A');
      } else if(code > '0' && code != previous) {
         soundex += code;
      }
      previous = code == '-' ? previous : code;
   }
   soundex.resize(soundex.empty() ? 0 : length, '0');
   return Value::of(soundex);
}

}  // namespace pkeet::tables
