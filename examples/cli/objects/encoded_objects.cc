#include "examples/cli/objects/encoded_objects.h"

#include "examples/cli/io/files.h"

#include <algorithm>
#include <array>
#include <optional>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;
using Cause = PKEET_Error::Cause;

/// Botan's DataSource_Memory would copy the bytes, and a trapdoor can have hundreds of megabytes.
class BorrowedSource final : public Botan::DataSource {
   public:
      explicit BorrowedSource(Bytes bytes) : m_bytes(bytes) {}

      size_t read(uint8_t out[], size_t length) override {
         const size_t count = peek(out, length, 0);
         m_read += count;
         return count;
      }

      size_t peek(uint8_t out[], size_t length, size_t offset) const override {
         const Bytes rest = m_bytes.subspan(m_read + std::min(offset, m_bytes.size() - m_read));
         const size_t count = std::min(length, rest.size());
         std::copy_n(rest.begin(), count, out);
         return count;
      }

      bool check_available(size_t length) override { return length <= m_bytes.size() - m_read; }

      bool end_of_data() const override { return m_read == m_bytes.size(); }

      size_t get_bytes_read() const override { return m_read; }

   private:
      Bytes m_bytes;
      size_t m_read = 0;
};

/// Loading a private key computes its public key, so that one's size tells the cost.
PKEET_Loader loader_of_cheap_sets() {
   constexpr size_t max_cheap_length = size_t{1} << 22;
   std::vector<PKEET_Parameters> sets = PKEET_Parameters::all();
   std::erase_if(sets, [](const PKEET_Parameters& set) { return set.public_key_length() > max_cheap_length; });
   return PKEET_Loader(sets);
}

/// Reads one piece as each type of object.
struct Reader {
      Object public_key() const {
         BorrowedSource source(piece);
         return load_pkeet_public_key(source);
      }

      Object private_key() const {
         try {
            BorrowedSource source(piece);
            const PKEET_Loader loader =
               costly_keys == CostlyKeys::Load ? PKEET_Loader(PKEET_Parameters::all()) : loader_of_cheap_sets();
            return loader.private_key(source, passphrase);
         } catch(const PKEET_Error& error) {
            if(error.cause() == Cause::WrongPassphrase && passphrase.empty()) {
               return LockedKey();
            }
            if(error.cause() != Cause::UnknownSet) {
               throw;
            }
         }
         // If the set is unknown, and not just costly, this throws in turn.
         BorrowedSource source(piece);
         return UnloadedKey{load_parameters(source, passphrase)};
      }

      // Unlike a private key, a trapdoor that is slow to load is a large file.
      Object trapdoor() const {
         BorrowedSource source(piece);
         return load_trapdoor(source);
      }

      Object token() const {
         BorrowedSource source(piece);
         return load_token(source);
      }

      Object grant() const {
         BorrowedSource source(piece);
         return load_grant(source);
      }

      Object keyset() const {
         BorrowedSource source(piece);
         return load_keyset(source);
      }

      Bytes piece;
      std::string_view passphrase;
      CostlyKeys costly_keys;
};

struct Parser {
      std::string_view pem_label_end;
      Object (Reader::*parse)() const;
};

constexpr std::array<Parser, 7> parsers = {{
   {"PUBLIC KEY-----", &Reader::public_key},
   {"CERTIFICATE-----", &Reader::public_key},
   {"PRIVATE KEY-----", &Reader::private_key},
   {"TRAPDOOR-----", &Reader::trapdoor},
   {"TOKEN-----", &Reader::token},
   {"GRANT-----", &Reader::grant},
   {"KEYSET-----", &Reader::keyset},
}};

bool has_magic(Bytes bytes, std::string_view magic) {
   // A note above a PEM header may begin with the same letters, but then more text follows, and not a version.
   const size_t version = magic.size();
   return as_text(bytes).starts_with(magic) &&
          (bytes.size() == version || bytes[version] < '\t' || bytes[version] > '~');
}

bool is_record(Bytes bytes) {
   return has_magic(bytes, "PKER");
}

bool is_ciphertext_or_capsule(Bytes bytes) {
   return has_magic(bytes, "PKET");
}

Object inspect_ciphertext_or_capsule(Bytes bytes) {
   try {
      return inspect_ciphertext(bytes);
   } catch(const PKEET_Error& error) {
      if(error.cause() != Cause::WrongContext) {
         throw;
      }
   }
   return inspect_capsule(bytes);
}

/// The size of the DER SEQUENCE at the start, or of what is left of it; 0 if there is none.
size_t der_size(Bytes bytes) {
   // Text may begin with "0", the tag, but only DER soon has a byte that is not text.
   const Bytes start = bytes.first(std::min<size_t>(bytes.size(), 6));
   const auto is_text = [](uint8_t byte) { return byte >= '\t' && byte < 0x80; };
   if(bytes.size() < 2 || bytes[0] != 0x30 || std::ranges::all_of(start, is_text)) {
      return 0;
   }
   const size_t header = 2 + (bytes[1] < 0x80 ? 0 : bytes[1] & 0x7FU);
   if(header > start.size()) {
      return bytes.size();
   }
   size_t contents = header == 2 ? bytes[1] : 0;
   for(const uint8_t byte : start.subspan(2, header - 2)) {
      contents = contents << 8 | byte;
   }
   return std::min(header + contents, bytes.size());
}

/// The size of the PEM object at the start. One that was cut short ends where the next begins.
size_t pem_size(std::string_view text) {
   text = text.substr(0, text.find(pem_begin, 1));
   constexpr std::string_view pem_end = "-----END ";
   constexpr std::string_view dashes = "-----";
   const size_t trailer = text.find(pem_end);
   const size_t last = trailer == std::string_view::npos ? trailer : text.find(dashes, trailer + pem_end.size());
   return last == std::string_view::npos ? text.size() : last + dashes.size();
}

}  // namespace

std::string type_of(const Object& object) {
   constexpr std::array<const char*, std::variant_size_v<Object>> names = {
      "public key", "private key", "private key", "private key", "trapdoor", "token",
      "grant",      "ciphertext",  "capsule",     "record",      "keyset",   "document"};
   return names.at(object.index());
}

bool starts_like_document(Bytes bytes) {
   return has_magic(bytes, "PKED");
}

std::vector<Bytes> split_objects(Bytes file) {
   std::vector<Bytes> pieces;
   for(Bytes rest = is_ciphertext_or_capsule(file) || is_record(file) || starts_like_document(file) ? Bytes() : file;
       !rest.empty();) {
      size_t size = der_size(rest);
      if(size == 0) {
         rest = rest.subspan(std::min(rest.size(), as_text(rest).find(pem_begin)));
         size = pem_size(as_text(rest));
      }
      if(size > 0) {
         pieces.push_back(rest.first(size));
      }
      rest = rest.subspan(size);
      rest = rest.subspan(std::min(rest.size(), as_text(rest).find_first_not_of("\r\n")));
   }
   return pieces.empty() ? std::vector{file} : pieces;
}

Object parse_object(Bytes piece, Bytes passphrase, CostlyKeys costly_keys) {
   if(is_ciphertext_or_capsule(piece)) {
      return inspect_ciphertext_or_capsule(piece);
   }
   if(is_record(piece)) {
      return inspect_record(piece);
   }
   if(starts_like_document(piece)) {
      return PKEET_DocumentHead(piece);
   }

   const Reader reader = {piece, as_text(passphrase), costly_keys};
   const std::string_view text = as_text(piece);
   const std::string_view header = text.starts_with(pem_begin) ? text.substr(0, text.find('\n')) : "";
   std::optional<PKEET_Error> telling_error;
   for(const Parser& parser : parsers) {
      if(header.find(parser.pem_label_end) != std::string_view::npos) {
         return (reader.*parser.parse)();
      }
      if(!header.empty()) {
         continue;
      }
      // DER does not say what it is, so each parser has a try. The wrong ones find it malformed.
      try {
         return (reader.*parser.parse)();
      } catch(const PKEET_Error& error) {
         if(!telling_error && error.cause() != Cause::Malformed) {
            telling_error = error;
         }
      }
   }
   throw telling_error.value_or(PKEET_Error(Cause::Malformed, "not a key, trapdoor, token, grant or ciphertext"));
}

}  // namespace pkeet::cli
