#include "botan_pkeet/internal/containers/der.h"

#include "botan_pkeet/errors.h"

#include <botan/ber_dec.h>
#include <botan/pem.h>

#include <algorithm>
#include <array>

namespace botan_pkeet::containers {

namespace {

using Cause = PKEET_Error::Cause;

constexpr size_t max_header_size = 6;
constexpr size_t max_leaf_size = 64;

[[noreturn]] void throw_truncated() {
   throw PKEET_Error(Cause::Truncated, "truncated: the data ends before its stated length");
}

[[noreturn]] void throw_malformed(const std::string& why) {
   throw PKEET_Error(Cause::Malformed, "malformed DER: " + why);
}

struct Extent {
      size_t header;
      size_t contents;
};

Extent read_extent(Bytes der) {
   if(der.size() < 2) {
      throw_truncated();
   }
   if(der[1] < 0x80) {
      return {2, der[1]};
   }
   Extent extent = {size_t{2} + (der[1] & 0x7FU), 0};
   if(extent.header == 2 || extent.header > max_header_size) {
      throw_malformed("a length is indefinite or too large");
   }
   if(der.size() < extent.header) {
      throw_truncated();
   }
   for(const uint8_t byte : der.subspan(2, extent.header - 2)) {
      extent.contents = extent.contents << 8 | byte;
   }
   return extent;
}

template <typename T>
T decode_leaf(Bytes element) {
   if(element.size() > max_leaf_size) {
      throw_malformed("a number or identifier is too long");
   }
   try {
      T value{};
      Botan::DataSource_Memory source(element.data(), element.size());
      Botan::BER_Decoder(source).decode(value);
      return value;
   } catch(const Botan::Exception& error) {
      throw_malformed(error.what());
   }
}

/// Text before PEM may begin with "0", the first byte of a SEQUENCE, but DER soon has a byte that is not text. Botan's
/// own test searches for a PEM header, which would branch on the bytes of a key.
bool starts_like_der(Bytes start) {
   const bool is_text = start.size() == max_header_size &&
                        std::ranges::all_of(start, [](uint8_t byte) { return byte >= '\t' && byte < 0x80; });
   return start[0] == static_cast<uint8_t>(DerType::Sequence) && !is_text;
}

/// Ends a source early, since Botan reads PEM until it finds the trailer.
class LimitedSource final : public Botan::DataSource {
   public:
      LimitedSource(Botan::DataSource& source, size_t limit) : m_source(source), m_left(limit) {}

      size_t read(uint8_t out[], size_t length) override {
         const size_t count = m_source.read(out, std::min(length, m_left));
         m_left -= count;
         return count;
      }

      size_t peek(uint8_t out[], size_t length, size_t offset) const override {
         return m_source.peek(out, length, offset);
      }

      bool check_available(size_t length) override { return length <= m_left && m_source.check_available(length); }

      bool end_of_data() const override { return is_spent() || m_source.end_of_data(); }

      size_t get_bytes_read() const override { return m_source.get_bytes_read(); }

      bool is_spent() const { return m_left == 0; }

   private:
      Botan::DataSource& m_source;
      size_t m_left;
};

void check_size(bool is_too_long, size_t max_size) {
   if(is_too_long) {
      throw PKEET_Error(Cause::Malformed, "too long: it has or claims more than the " + std::to_string(max_size >> 20) +
                                             " MiB that such an object may have");
   }
}

SecretBytes read_binary(Botan::DataSource& source, Extent extent, size_t max_size) {
   const size_t size = extent.header + extent.contents;
   check_size(size > max_size, max_size);
   SecretBytes der;
   while(der.size() < size) {
      const size_t have = der.size();
      const size_t want = std::min(size - have, std::max<size_t>(have, 65536));
      der.resize(have + want);
      if(source.read(&der[have], want) != want) {
         throw_truncated();
      }
   }
   return der;
}

}  // namespace

Bytes DerReader::element(DerType type) {
   if(!next_is(type)) {
      throw_malformed("an element is missing or of the wrong type");
   }
   const Extent extent = read_extent(m_rest);
   if(extent.contents > m_rest.size() - extent.header) {
      throw_truncated();
   }
   return take(m_rest, extent.header + extent.contents);
}

Bytes DerReader::contents(DerType type) {
   const Bytes whole = element(type);
   return whole.subspan(read_extent(whole).header);
}

size_t DerReader::integer() {
   const Bytes whole = element(DerType::Integer);
   const size_t header = read_extent(whole).header;
   // Botan 2 would return the magnitude.
   if(whole.size() == header || whole[header] >= 0x80) {
      throw_malformed("a number is empty or negative");
   }
   return decode_leaf<size_t>(whole);
}

Algorithm DerReader::algorithm() {
   DerReader fields = sequence();
   auto oid = decode_leaf<Botan::OID>(fields.element(DerType::ObjectId));
   return {std::move(oid), fields.m_rest};
}

void DerReader::expect_end() const {
   if(!is_at_end()) {
      throw_malformed("bytes follow the last element");
   }
}

SecretBytes read_der(Botan::DataSource& source, std::string& pem_label, size_t max_size) {
   pem_label.clear();
   std::array<uint8_t, max_header_size> buffer = {};
   const Bytes start = Bytes(buffer).first(source.peek(buffer.data(), buffer.size(), 0));
   if(start.empty()) {
      throw PKEET_Error(Cause::Truncated, "truncated: there is no data");
   }
   if(starts_like_der(start)) {
      return read_binary(source, read_extent(start), max_size);
   }
   // Base64 with line ends of two bytes takes under 1.4 times as much.
   LimitedSource text(source, max_size + max_size / 2);
   SecretBytes der;
   try {
      der = Botan::PEM_Code::decode(text, pem_label);
   } catch(const Botan::Exception& error) {
      check_size(text.is_spent(), max_size);
      if(pem_label.empty()) {
         throw PKEET_Error(Cause::Malformed, "neither PEM nor DER");
      }
      const std::string why = error.what();
      const bool is_cut = why.find("No PEM trailer") != std::string::npos;
      throw PKEET_Error(is_cut ? Cause::Truncated : Cause::Malformed, (is_cut ? "truncated: " : "malformed: ") + why);
   }
   check_size(der.size() > max_size, max_size);
   return der;
}

std::vector<uint8_t> der_header(DerType type, size_t contents_size) {
   std::vector<uint8_t> header = {static_cast<uint8_t>(type), static_cast<uint8_t>(contents_size)};
   if(contents_size >= 0x80) {
      header[1] = 0x80;
      for(size_t rest = contents_size; rest != 0; rest >>= 8) {
         header.insert(header.begin() + 2, static_cast<uint8_t>(rest));
         ++header[1];
      }
   }
   return header;
}

}  // namespace botan_pkeet::containers
