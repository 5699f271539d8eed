#include "examples/cli/objects.h"

#include "examples/cli/input_file.h"

#include <botan/hex.h>

#include <algorithm>
#include <array>
#include <optional>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;
using Bytes = std::span<const uint8_t>;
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

Object parse_public_key(Botan::DataSource& source, Bytes /*passphrase*/) {
   return load_pkeet_public_key(source);
}

Object parse_private_key(Botan::DataSource& source, Bytes passphrase) {
   try {
      return load_pkeet_private_key(source, as_text(passphrase));
   } catch(const PKEET_Error& error) {
      if(error.cause() == Cause::WrongPassphrase && passphrase.empty()) {
         return LockedKey();
      }
      throw;
   }
}

Object parse_trapdoor(Botan::DataSource& source, Bytes /*passphrase*/) {
   return load_trapdoor(source);
}

Object parse_token(Botan::DataSource& source, Bytes /*passphrase*/) {
   return load_token(source);
}

struct Parser {
      std::string_view pem_label_end;
      Object (*parse)(Botan::DataSource&, Bytes);
};

constexpr std::array<Parser, 5> parsers = {{
   {"PUBLIC KEY-----", parse_public_key},
   {"CERTIFICATE-----", parse_public_key},
   {"PRIVATE KEY-----", parse_private_key},
   {"TRAPDOOR-----", parse_trapdoor},
   {"TOKEN-----", parse_token},
}};

/// Empty unless the bytes are PEM.
std::string_view pem_header_in(Bytes bytes) {
   std::string_view text = as_text(bytes).substr(0, 4096);
   text.remove_prefix(std::min(text.size(), text.find("-----BEGIN ")));
   return text.substr(0, text.find('\n'));
}

Object parse(Bytes bytes, Bytes passphrase) {
   if(as_text(bytes).starts_with("PKET")) {
      return inspect_ciphertext(bytes);
   }

   const std::string_view header = pem_header_in(bytes);
   std::optional<PKEET_Error> telling_error;
   for(const Parser& parser : parsers) {
      BorrowedSource source(bytes);
      if(header.find(parser.pem_label_end) != std::string_view::npos) {
         return parser.parse(source, passphrase);
      }
      if(!header.empty()) {
         continue;
      }
      // DER does not say what it is, so each parser has a try. The wrong ones find it malformed.
      try {
         return parser.parse(source, passphrase);
      } catch(const PKEET_Error& error) {
         if(!telling_error && error.cause() != Cause::Malformed) {
            telling_error = error;
         }
      }
   }
   throw telling_error.value_or(PKEET_Error(Cause::Malformed, "not a key, trapdoor, token or ciphertext"));
}

Object parse(Invocation& run, const ObjectFile& file, Bytes passphrase) {
   Object object = blame(file.name, [&] { return parse(file.bytes, passphrase); });
   std::visit(
      [&]<typename T>(const T& parsed) {
         if constexpr(std::is_same_v<T, PKEET_CiphertextInfo>) {
            run.console.warn_if_insecure(parsed.parameters);
         } else if constexpr(!std::is_same_v<T, LockedKey>) {
            run.console.warn_if_insecure(parsed.parameters());
         }
      },
      object);
   return object;
}

template <typename T>
T read_as(Invocation& run, const std::string& path, const std::string& type, Bytes passphrase = {}) {
   const ObjectFile file(run, path);
   const Object object = parse(run, file, passphrase);
   if(const T* expected = std::get_if<T>(&object)) {
      return *expected;
   }
   const bool is_locked = std::is_same_v<T, PKEET_PrivateKey> && std::holds_alternative<LockedKey>(object);
   throw FileError(file.name, is_locked ? "the key is encrypted; give --passphrase-file"
                                        : "expected a " + type + ", not a " + type_of(object));
}

/// Without what an editor may add: a byte-order mark before, and line ends after.
SecretBytes read_edited_text(InputFile& file, const std::string& what) {
   SecretBytes text = file.read_all(size_t{1} << 16, "a " + what + " has at most 64 KiB");
   if(as_text(text).starts_with("\xEF\xBB\xBF")) {
      text.erase(text.begin(), text.begin() + 3);
   }
   text.resize(as_text(text).find_last_not_of("\r\n") + 1);
   if(text.empty()) {
      throw FileError(file.name(), "the " + what + " is empty");
   }
   return text;
}

}  // namespace

ObjectFile::ObjectFile(Invocation& run, const std::string& path) {
   InputFile file(path, run.files);
   name = file.name();
   bytes = file.read_all(size_t{1} << 31, "no key or ciphertext has more than 2 GiB");
}

std::string type_of(const Object& object) {
   constexpr std::array<const char*, std::variant_size_v<Object>> names = {"public key", "private key", "private key",
                                                                           "trapdoor",   "token",       "ciphertext"};
   return names.at(object.index());
}

Object read_object(Invocation& run, const std::string& path, const std::string& passphrase_path) {
   return parse(run, ObjectFile(run, path), read_passphrase(run, passphrase_path));
}

PKEET_PublicKey read_public_key(Invocation& run, const std::string& path) {
   return read_as<PKEET_PublicKey>(run, path, "public key");
}

PKEET_Trapdoor read_trapdoor(Invocation& run, const std::string& path) {
   return read_as<PKEET_Trapdoor>(run, path, "trapdoor");
}

PKEET_PrivateKey read_private_key(Invocation& run, const std::string& path, Bytes passphrase) {
   return read_as<PKEET_PrivateKey>(run, path, "private key", passphrase);
}

SecretBytes read_passphrase(Invocation& run, const std::string& path) {
   if(path.empty()) {
      return {};
   }
   InputFile file(path, run.files);
   return read_edited_text(file, "passphrase");
}

SecretBytes read_secret(Invocation& run, const std::string& path) {
   constexpr size_t min_size = 16;
   if(path.empty()) {
      return {};
   }
   InputFile file(path, run.files);
   const SecretBytes hex = read_edited_text(file, "secret");
   SecretBytes bytes;
   try {
      bytes = Botan::hex_decode_locked(as_text(hex).data(), hex.size());
   } catch(const Botan::Exception&) {
      // Botan's message would quote a part of the secret.
      throw FileError(file.name(), "the secret is not whole bytes in hex; 'pkeet secret' makes one");
   }
   if(bytes.size() < min_size) {
      throw FileError(file.name(), "the secret is too short: it needs at least 16 bytes, which is 32 hex digits");
   }
   return bytes;
}

std::string to_hex(Bytes bytes) {
   return Botan::hex_encode(bytes.data(), bytes.size(), false);
}

void print(Invocation& run, const std::string& text) {
   OutputFile(std::string(standard_stream), {}, false, run.files).write(text);
}

}  // namespace pkeet::cli
