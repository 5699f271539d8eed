#include "examples/tables/kinds/normalizer.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/kinds/emails.h"
#include "examples/tables/kinds/names.h"
#include "examples/tables/kinds/numbers.h"

#include <algorithm>
#include <array>

namespace pkeet::tables {

namespace {

/// What a spreadsheet shows for a formula that failed, in English and in a few other languages.
bool is_error_cell(std::string_view folded) {
   static constexpr std::array<std::string_view, 22> errors = {
      "#div/0!", "#n/a",    "#name?",   "#null!", "#num!",    "#ref!",   "#value!", "#spill!",
      "#calc!",  "#error!", "#field!",  "#nv",    "#wert!",   "#bezug!", "#zahl!",  "#n/d",
      "#nom?",   "#valor!", "#¡div/0!", "#¡ref!", "#¡valor!", "#valeur!"};
   if(folded.starts_with("err:5")) {
      return folded.size() == 7 && is_made_of(folded.substr(4), ascii_digits);
   }
   return folded.starts_with('#') &&
          (std::ranges::count(errors, folded) > 0 || (folded.size() > 2 && is_made_of(folded, "#")));
}

/// In the other kinds, a marker's form could be somebody's value: "N/A" as a name is "na".
bool has_spellings(Kind kind) {
   return kind == Kind::Digits || kind == Kind::Number || kind == Kind::Code || kind == Kind::Phone ||
          kind == Kind::Email || kind == Kind::Date || kind == Kind::Year;
}

size_t count_characters(std::string_view text) {
   size_t count = 0;
   for(; !text.empty(); ++count) {
      take_character(text);
   }
   return count;
}

}  // namespace

Normalizer::Normalizer(Form form, const Conventions& conventions, const std::vector<std::string>& missing_markers) :
      m_form(form), m_keeps_partial_dates(conventions.dates.keeps_partial) {
   if(form.kind == Kind::Date || form.kind == Kind::Year) {
      m_dates = std::make_unique<DateReader>(conventions.dates);
   }
   if(form.kind == Kind::Phone) {
      m_phones.emplace(conventions.region);
   }
   for(const std::string& marker : missing_markers) {
      const std::string folded = fold_text(marker);
      m_folded_markers.insert(folded);
      if(const Value value = read(marker, folded); value.is_usable() && has_spellings(form.kind)) {
         m_marker_forms.insert(value.text);
      }
   }
}

Value Normalizer::read_whole(std::string_view utf8, const std::string& folded) const {
   Value value = is_missing(folded) ? Value() : read(utf8, folded);
   if(value.status == Value::Status::Unreadable) {
      value = read_past_mask(folded).value_or(value);
   }
   if(!m_marker_forms.empty() && value.is_usable() && m_marker_forms.contains(value.text)) {
      value = {};
   }
   return value;
}

void Normalizer::cut(Value& value) const {
   if(m_form.cut == Cut::None) {
      return;
   }
   std::string& text = value.text;
   const size_t count = count_characters(text);
   const size_t kept = std::min(count, m_form.length);
   std::string_view rest = text;
   for(size_t skipped = 0; skipped < (m_form.cut == Cut::First ? kept : count - kept); ++skipped) {
      take_character(rest);
   }
   text = m_form.cut == Cut::First ? text.substr(0, text.size() - rest.size()) : std::string(rest);
   if(m_form.kind == Kind::Date && is_made_of(text, "?-")) {
      value = {};
   }
}

Value Normalizer::read(std::string_view utf8, const std::string& folded) const {
   if(m_form.kind != Kind::Exact && is_error_cell(folded)) {
      return Value::unreadable("a spreadsheet's error stands in place of the value");
   }
   switch(m_form.kind) {
      case Kind::Text: {
         const std::optional<std::string> fault = character_fault(folded);
         return fault ? Value::unreadable(*fault) : Value::of(folded);
      }
      case Kind::Digits:
         return read_digits(utf8, folded);
      case Kind::Number:
         return read_number(utf8, folded);
      case Kind::Code:
         return read_code(folded);
      case Kind::Name:
         return read_name(folded);
      case Kind::Latin:
         return read_latin(folded);
      case Kind::Soundex:
         return read_soundex(folded);
      case Kind::Phone:
         return m_phones->read(folded);
      case Kind::Email:
         return read_email(utf8);
      case Kind::Date:
         return m_dates->read(utf8, folded);
      case Kind::Year:
         return m_dates->read_year(utf8, folded);
      case Kind::Exact:
         break;
   }
   return Value::of(std::string(utf8));
}

// XXX-XX-4417 shows all that digits:last4 needs.
std::optional<Value> Normalizer::read_past_mask(const std::string& folded) const {
   const std::optional<std::string_view> visible = after_mask(folded);
   if(!visible || m_form.cut != Cut::Last || (m_form.kind != Kind::Digits && m_form.kind != Kind::Code)) {
      return std::nullopt;
   }
   const Value value = read(*visible, std::string(*visible));
   return value.is_usable() && count_characters(value.text) >= m_form.length ? std::optional(value) : std::nullopt;
}

}  // namespace pkeet::tables
