#include "examples/tables/kinds/emails.h"

#include "examples/tables/csv/characters.h"

#include "absl/strings/match.h"

#include <unicode/bytestream.h>
#include <unicode/idna.h>

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>

namespace pkeet::tables {

namespace {

/// What clerks type before the @, or after it, when a form insists on an address.
bool is_filler(std::string_view word) {
   constexpr std::array<std::string_view, 19> fillers = {
      "declined", "donotreply", "email",   "n/a",  "na",      "no",   "no-email", "no-reply", "no.email", "noemail",
      "nomail",   "none",       "noreply", "null", "refused", "test", "unknown",  "x",        "xxx"};
   return std::ranges::count(fillers, word) > 0;
}

/// From "Ben Oxley <mailto:ben@example.org?subject=Hello>" to the address. Empty if the text has several.
std::string_view bare_address(std::string_view text) {
   if(const size_t opening = text.find('<'); opening != none) {
      const size_t closing = text.find('>', opening);
      if(closing == none || text.find('@', closing) != none) {
         return {};
      }
      const std::string_view name = text.substr(0, opening);
      const std::string_view address = bare_address(text.substr(opening + 1, closing - opening - 1));
      // Mail programs repeat the address in place of a name.
      const bool names_another =
         std::ranges::count(name, '@') > (fold_text(name).find(fold_text(address)) != none ? 1 : 0);
      return names_another ? std::string_view() : address;
   }
   constexpr std::string_view scheme = "mailto:";
   text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
   if(absl::StartsWithIgnoreCase({text.data(), text.size()}, {scheme.data(), scheme.size()})) {
      text = text.substr(0, text.find('?')).substr(scheme.size());
   }
   return text.substr(0, text.find_last_not_of(" \t;,") + 1);
}

/// As it is looked up, by UTS #46: bücher.example is xn--bcher-kva.example. Empty if it is no domain.
std::string ascii_domain(std::string_view domain) {
   static const std::unique_ptr<const icu::IDNA> idna = [] {
      UErrorCode status = U_ZERO_ERROR;
      std::unique_ptr<const icu::IDNA> made(icu::IDNA::createUTS46Instance(UIDNA_NONTRANSITIONAL_TO_ASCII, status));
      if(U_FAILURE(status)) {
         throw std::runtime_error(std::string("ICU cannot read domain names: ") + u_errorName(status));
      }
      return made;
   }();
   std::string ascii;
   icu::StringByteSink<std::string> sink(&ascii);
   icu::IDNAInfo info;
   UErrorCode status = U_ZERO_ERROR;
   idna->nameToASCII_UTF8({domain.data(), static_cast<int32_t>(domain.size())}, sink, info, status);
   if(ascii.ends_with('.')) {
      ascii.pop_back();
   }
   const bool is_sound = U_SUCCESS(status) && (info.getErrors() & ~uint32_t{UIDNA_ERROR_HYPHEN_3_4}) == 0 &&
                         is_made_of(ascii, "abcdefghijklmnopqrstuvwxyz0123456789-.") && ascii.find('.') != none;
   return is_sound ? ascii : "";
}

/// Without spaces of any sort at its ends.
std::string_view without_outer_spaces(std::string_view text) {
   std::string_view inner;
   for(std::string_view rest = text; !rest.empty();) {
      const char* const start = inner.empty() ? rest.data() : inner.data();
      if(!is_space(take_character(rest))) {
         inner = {start, rest.data()};
      }
   }
   return inner;
}

}  // namespace

Value read_email(std::string_view utf8) {
   if(const std::optional<std::string> fault = character_fault(utf8)) {
      return Value::unreadable(*fault);
   }
   // Folding would make straße.example another domain, so only the name is folded.
   const std::string_view address = std::ranges::count(utf8, '<') > 1 ? "" : bare_address(without_outer_spaces(utf8));
   const size_t at = std::min(address.size(), address.find('@'));
   const std::string name = fold_text(address.substr(0, at));
   const std::string domain = at < address.size() ? ascii_domain(without_outer_spaces(address.substr(at + 1))) : "";
   if(name.empty() || domain.empty() || name.find_first_of(" ,;:<>()") != none) {
      return Value::unreadable("not one e-mail address");
   }

   Value value = Value::of(name + "@" + domain);
   if(is_filler(name)) {
      // Somebody may be na@ at a real provider, but nobody is none@none.
      const bool is_certain = is_filler(std::string_view(domain).substr(0, domain.find('.')));
      value = is_certain ? Value() : value;
      value.doubt = is_certain ? Doubt::DroppedFiller : Doubt::Filler;
   }
   return value;
}

}  // namespace pkeet::tables
