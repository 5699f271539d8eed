#include "examples/tables/csv/encoding.h"

#include "examples/tables/csv/characters.h"

#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <optional>

namespace pkeet::tables {

namespace {

constexpr size_t chunk_size = size_t{1} << 17;
constexpr size_t sample_size = 256;

/// ICU counts in 32 bits, which the limits on cells and chunks leave room for.
int32_t length_of(std::string_view text) {
   return static_cast<int32_t>(text.size());
}

/// Western words have few accented letters in a row. Cyrillic, Greek or Chinese ones, read byte by byte, have many.
bool may_be_windows_1252(std::string_view text) {
   constexpr std::string_view unassigned = "\x81\x8D\x8F\x90\x9D";
   const auto is_high = [](char byte, int /*unused*/) { return static_cast<uint8_t>(byte) >= 0x80; };
   return text.find_first_of(unassigned) == std::string_view::npos &&
          std::search_n(text.begin(), text.end(), 4, 0, is_high) == text.end();
}

/// Whether text that is not UTF-8 as a whole has accented letters in UTF-8 all the same.
bool has_some_utf8(std::string_view text) {
   for(size_t i = 0; i + 1 < text.size(); ++i) {
      if(text[i] == '\xC3' && is_utf8(text.substr(i, 2))) {
         return true;
      }
   }
   return false;
}

/// Removes the mark. Empty if there is none.
std::string take_byte_order_mark(std::string& bytes) {
   int32_t length = 0;
   UErrorCode status = U_ZERO_ERROR;
   const char* name = ucnv_detectUnicodeSignature(bytes.data(), length_of(bytes), &length, &status);
   const std::string_view found = name != nullptr ? name : "";
   if(!found.starts_with("UTF-") || found == "UTF-7") {
      return {};
   }
   bytes.erase(0, static_cast<size_t>(length));
   return name;
}

/// Separators and most headers are ASCII, so that every other byte of their UTF-16 is zero.
std::string unmarked_utf16(std::string_view sample) {
   // Zeros that only come after the first line are in somebody's cells.
   const std::string_view first_line = sample.substr(0, sample.find_first_of("\r\n"));
   if(!first_line.empty() && is_ascii(first_line) && first_line.find('\0') == std::string_view::npos) {
      return {};
   }
   std::array<size_t, 2> zeros = {};
   for(size_t i = 0; i < sample.size(); ++i) {
      zeros[i % 2] += sample[i] == 0 ? 1U : 0U;
   }
   const auto [few, many] = std::minmax(zeros[0], zeros[1]);
   if(many <= sample.size() / 8 || few > many / 4) {
      return {};
   }
   return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// What to do with a file that is not text, or nothing if it may be.
std::optional<std::string> remedy_for_binary(std::string_view bytes) {
   if(bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
      return "this is a workbook or an archive; save the table as CSV";
   }
   // A column's name could start with these letters, but no control character would follow.
   const auto is_binary = [](char byte) {
      return static_cast<uint8_t>(byte) < ' ' && byte != '\t' && byte != '\r' && byte != '\n';
   };
   if(bytes.starts_with("PAR1") && std::ranges::any_of(bytes.substr(0, sample_size), is_binary)) {
      return "this is a Parquet file; export the table as CSV";
   }
   const std::array<std::pair<std::string_view, std::string>, 3> packers = {
      {{"\x1F\x8B", "gzip"}, {"\x28\xB5\x2F\xFD", "zstd"}, {"\xFD\x37zXZ", "xz"}}};
   for(const auto& [magic, packer] : packers) {
      if(bytes.starts_with(magic)) {
         return std::string("this is a file packed by ")
            .append(packer)
            .append("; unpack it, as in '")
            .append(packer)
            .append(" -dc FILE | pkeet ...'");
      }
   }
   return std::nullopt;
}

}  // namespace

bool is_utf8(std::string_view text) {
   if(is_ascii(text)) {
      return true;
   }
   UErrorCode status = U_ZERO_ERROR;
   u_strFromUTF8(nullptr, 0, nullptr, text.data(), length_of(text), &status);
   return status != U_INVALID_CHAR_FOUND;
}

std::string from_windows_1252(std::string_view text) {
   std::string utf8;
   icu::UnicodeString(text.data(), length_of(text), "windows-1252").toUTF8String(utf8);
   return utf8;
}

TextSource::TextSource(Input input, const std::string& encoding) :
      m_input(std::move(input)), m_converter(nullptr, ucnv_close) {
   while(m_bytes.size() < sample_size && !m_has_ended) {
      m_has_ended = !append_bytes_to(m_bytes);
   }
   if(const std::optional<std::string> remedy = remedy_for_binary(m_bytes)) {
      throw TableError(name() + ": " + *remedy);
   }

   std::string chosen = take_byte_order_mark(m_bytes);
   const auto is_named = [](const std::string& given, const char* standard) {
      return ucnv_compareNames(given.c_str(), standard) == 0;
   };
   if(chosen.empty() && (encoding.empty() || is_named(encoding, "UTF-8") || is_named(encoding, "UTF-16"))) {
      chosen = unmarked_utf16(std::string_view(m_bytes).substr(0, sample_size));
   }
   if(chosen.empty()) {
      chosen = encoding;
   }
   m_knows_encoding = !chosen.empty();

   if(m_knows_encoding && !is_named(chosen, "UTF-8")) {
      UErrorCode status = U_ZERO_ERROR;
      m_converter.reset(ucnv_open(chosen.c_str(), &status));
      ucnv_setToUCallBack(m_converter.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
      if(U_FAILURE(status)) {
         throw TableError("--encoding: unknown encoding '" + chosen + "'; try utf-8, utf-16 or windows-1252");
      }
   }
}

bool TextSource::append_to(std::string& text) {
   if(m_converter) {
      m_has_ended = m_has_ended || (m_bytes.empty() && !append_bytes_to(m_bytes));
      const size_t size = text.size();
      convert(m_has_ended, text);
      return !m_has_ended || text.size() > size;
   }
   if(!m_bytes.empty()) {
      text += m_bytes;
      m_bytes.clear();
      return true;
   }
   m_has_ended = m_has_ended || !append_bytes_to(text);
   return !m_has_ended;
}

bool TextSource::append_bytes_to(std::string& bytes) const {
   const size_t size = bytes.size();
   bytes.resize(size + chunk_size);
   bytes.resize(size + m_input.read(std::span(bytes).subspan(size)));
   return bytes.size() > size;
}

void TextSource::convert(bool is_last, std::string& text) {
   // With room for all, no surrogate pair is cut in two.
   std::u16string units(4 * m_bytes.size() + 16, 0);
   const char* next = m_bytes.data();
   const char* const end = next + m_bytes.size();
   for(bool has_failed = true; has_failed;) {
      UErrorCode status = U_ZERO_ERROR;
      char16_t* filled = units.data();
      ucnv_toUnicode(m_converter.get(), &filled, filled + units.size(), &next, end, nullptr,
                     static_cast<UBool>(is_last), &status);
      icu::UnicodeString(units.data(), static_cast<int32_t>(filled - units.data())).toUTF8String(text);
      has_failed = U_FAILURE(status);
      if(has_failed) {
         text += '\xFF';  // Never part of UTF-8, so the row will be refused.
      }
   }
   m_bytes.clear();
}

void EncodingGuess::decode(size_t line, std::string& text) {
   if(is_ascii(text)) {
      return;
   }
   const bool is_windows = !is_utf8(text);
   if(m_utf8_line == 0 && (!is_windows || has_some_utf8(text))) {
      m_utf8_line = line;
   }
   const bool is_first_windows = is_windows && m_windows_line == 0;
   if(is_first_windows) {
      m_windows_line = line;
   }

   if(m_utf8_line != 0 && m_windows_line != 0) {
      throw TableError(m_file, line,
                       "mixed encodings: UTF-8 on line " + std::to_string(m_utf8_line) + ", and another on line " +
                          std::to_string(m_windows_line) + "; choose one with --encoding");
   }
   if(!is_windows) {
      return;
   }
   if(!may_be_windows_1252(text)) {
      throw TableError(m_file, line, "the encoding seems neither UTF-8 nor Windows-1252; name it with --encoding");
   }
   if(is_first_windows) {
      m_reporter.note(at_line(m_file, line, "not UTF-8, so read as Windows-1252; --encoding names another encoding"));
   }
   text = from_windows_1252(text);
}

}  // namespace pkeet::tables
