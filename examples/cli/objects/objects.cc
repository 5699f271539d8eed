#include "examples/cli/objects/objects.h"

#include "examples/cli/objects/documents.h"

#include <botan/hex.h>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

/// Parses the piece as one of the variant's types, which `expected` names.
template <typename... Types>
std::variant<Types...> parse_as(Invocation& run, const Piece& piece, const std::string& expected, Bytes passphrase) {
   const Object object = parse(run, piece, passphrase);
   return std::visit(
      [&]<typename T>(const T& held) -> std::variant<Types...> {
         if constexpr((std::is_same_v<T, Types> || ...)) {
            return held;
         } else if constexpr(std::is_same_v<T, LockedKey> && (std::is_same_v<PKEET_PrivateKey, Types> || ...)) {
            throw FileError(piece.name, "the key is encrypted; give --passphrase-file");
         } else {
            throw FileError(piece.name, "expected a " + expected + ", not a " + type_of(object));
         }
      },
      object);
}

template <typename... Types>
std::variant<Types...> read_first(Invocation& run,
                                  const std::string& path,
                                  const std::string& expected,
                                  Bytes passphrase = {}) {
   const ObjectFile file(run, path);
   const std::vector<Piece> pieces = file.pieces();
   auto first = parse_as<Types...>(run, pieces.front(), expected, passphrase);
   if(pieces.size() > 1) {
      run.console.warn(file.name + " holds " + tables::count_of(pieces.size(), "object") + "; only the first is used");
   }
   return first;
}

/// What `parse_piece` makes of each piece. Its refusals are warnings, unless it refuses them all.
template <typename Parse>
auto load_usable(Invocation& run, const std::string& path, Parse parse_piece) {
   const ObjectFile file(run, path);
   std::vector<std::invoke_result_t<Parse, Piece>> usable;
   std::vector<FileError> refusals;
   for(const Piece& piece : file.pieces()) {
      try {
         usable.push_back(parse_piece(piece));
      } catch(const FileError& refusal) {
         refusals.push_back(refusal);
      }
   }
   if(usable.empty()) {
      throw FileError(refusals.front());
   }
   for(const FileError& refusal : refusals) {
      run.console.warn(std::string("leaving out ") + refusal.what());
   }
   return usable;
}

template <typename T>
std::vector<T> load_all(Invocation& run, const std::string& path, const std::string& expected, Bytes passphrase = {}) {
   return load_usable(run, path,
                      [&](const Piece& piece) { return std::get<T>(parse_as<T>(run, piece, expected, passphrase)); });
}

/// Without what an editor may add: a byte-order mark before, and line ends after.
SecretBytes read_edited_text(InputFile& file, const std::string& what) {
   SecretBytes text = file.read_all(size_t{1} << 16, "a " + what + " has at most 64 KiB");
   if(as_text(text).starts_with(byte_order_mark)) {
      text.erase(text.begin(), text.begin() + byte_order_mark.size());
   }
   text.resize(as_text(text).find_last_not_of("\r\n") + 1);
   if(text.empty()) {
      throw FileError(file.name(), "the " + what + " is empty");
   }
   return text;
}

}  // namespace

ObjectFile::ObjectFile(InputFile& file) :
      name(file.name()), bytes(file.read_all(size_t{1} << 31, "no key or ciphertext has more than 2 GiB")) {}

ObjectFile::ObjectFile(Invocation& run, const std::string& path) {
   InputFile file(path, run.files);
   *this = ObjectFile(file);
}

std::vector<Piece> ObjectFile::pieces() const {
   const std::vector<Bytes> parts = split_objects(bytes);
   std::vector<Piece> named;
   named.reserve(parts.size());
   for(const Bytes part : parts) {
      named.push_back({parts.size() == 1 ? name : name + ", object " + std::to_string(named.size() + 1), part});
   }
   return named;
}

ObjectFile read_ciphertext(InputFile& source) {
   if(is_document(source)) {
      throw FileError(source.name(), "expected a ciphertext, not a document");
   }
   ObjectFile file(source);
   const Object object = blame(file.name, [&] { return parse_object(file.bytes, {}, CostlyKeys::OnlyName); });
   if(!std::holds_alternative<PKEET_CiphertextInfo>(object)) {
      throw FileError(file.name, "expected a ciphertext, not a " + type_of(object));
   }
   return file;
}

Object parse(Invocation& run, const Piece& piece, Bytes passphrase, CostlyKeys costly_keys) {
   Object object = blame(piece.name, [&] { return parse_object(piece.bytes, passphrase, costly_keys); });
   std::visit(
      [&](const auto& held) {
         if constexpr(requires { held.parameters(); }) {
            run.console.warn_if_insecure(held.parameters());
         } else if constexpr(requires { held.parameters; }) {
            run.console.warn_if_insecure(held.parameters);
         }
      },
      object);
   return object;
}

PKEET_PrivateKey parse_private_key(Invocation& run, const Piece& piece, Bytes passphrase) {
   return std::get<0>(parse_as<PKEET_PrivateKey>(run, piece, "private key", passphrase));
}

PublicKeyOrKeyset read_public_key_or_keyset(Invocation& run, const std::string& path) {
   return read_first<PKEET_PublicKey, PKEET_Keyset>(run, path, "public key");
}

PKEET_PrivateKey read_private_key(Invocation& run, const std::string& path, Bytes passphrase) {
   return std::get<0>(read_first<PKEET_PrivateKey>(run, path, "private key", passphrase));
}

std::vector<PKEET_PublicKey> load_public_keys(Invocation& run, const std::string& path) {
   return load_all<PKEET_PublicKey>(run, path, "public key");
}

std::vector<PKEET_PrivateKey> load_private_keys(Invocation& run, const std::string& path, Bytes passphrase) {
   return load_all<PKEET_PrivateKey>(run, path, "private key", passphrase);
}

std::vector<PKEET_Trapdoor> load_trapdoors(Invocation& run, const std::string& path) {
   return load_all<PKEET_Trapdoor>(run, path, "trapdoor");
}

std::vector<PKEET_Grant> load_grants(Invocation& run, const std::string& path) {
   return load_all<PKEET_Grant>(run, path, "grant");
}

std::vector<PKEET_Keyset> load_keysets(Invocation& run, const std::string& path) {
   return load_all<PKEET_Keyset>(run, path, "keyset");
}

std::vector<TrapdoorOrToken> load_trapdoors_and_tokens(Invocation& run, const std::string& path) {
   return load_usable(run, path, [&](const Piece& piece) {
      return parse_as<PKEET_Trapdoor, PKEET_Token>(run, piece, "trapdoor or token", {});
   });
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
