// Reads and writes the library's objects as files. Reading warns of an insecure set, and errors name the file.
#pragma once

#include "examples/cli/io/input_file.h"
#include "examples/cli/io/invocation.h"
#include "examples/cli/io/output_file.h"
#include "examples/cli/objects/encoded_objects.h"

#include <string>
#include <variant>
#include <vector>

namespace pkeet::cli {

using SecretBytes = Botan::secure_vector<uint8_t>;

/// One object of a file, not yet parsed, and what messages call it.
struct Piece {
      std::string name;
      Bytes bytes;
};

/// A ciphertext, capsule or record, or any number of keys, keysets, trapdoors, tokens and grants.
struct ObjectFile {
      explicit ObjectFile(InputFile& file);
      ObjectFile(Invocation& run, const std::string& path);

      /// At least one. They point into `bytes`.
      std::vector<Piece> pieces() const;

      std::string name;
      SecretBytes bytes;
};

/// Refuses a batch's capsule or record, and any other object, by name.
ObjectFile read_ciphertext(InputFile& source);

Object parse(Invocation& run, const Piece& piece, Bytes passphrase, CostlyKeys costly_keys = CostlyKeys::Load);
botan_pkeet::PKEET_PrivateKey parse_private_key(Invocation& run, const Piece& piece, Bytes passphrase);

using PublicKeyOrKeyset = std::variant<botan_pkeet::PKEET_PublicKey, botan_pkeet::PKEET_Keyset>;

// Where only one makes sense. These read the file's first object, and warn if it has more.
PublicKeyOrKeyset read_public_key_or_keyset(Invocation& run, const std::string& path);
botan_pkeet::PKEET_PrivateKey read_private_key(Invocation& run, const std::string& path, Bytes passphrase);

using TrapdoorOrToken = std::variant<botan_pkeet::PKEET_Trapdoor, botan_pkeet::PKEET_Token>;

// These read every object of the file. They warn of each that is damaged or of another type, and throw if that leaves
// none.
std::vector<botan_pkeet::PKEET_PublicKey> load_public_keys(Invocation& run, const std::string& path);
std::vector<botan_pkeet::PKEET_PrivateKey> load_private_keys(Invocation& run,
                                                             const std::string& path,
                                                             Bytes passphrase);
std::vector<botan_pkeet::PKEET_Trapdoor> load_trapdoors(Invocation& run, const std::string& path);
std::vector<botan_pkeet::PKEET_Grant> load_grants(Invocation& run, const std::string& path);
std::vector<botan_pkeet::PKEET_Keyset> load_keysets(Invocation& run, const std::string& path);
std::vector<TrapdoorOrToken> load_trapdoors_and_tokens(Invocation& run, const std::string& path);

/// Both are empty if the path is.
SecretBytes read_passphrase(Invocation& run, const std::string& path);
SecretBytes read_secret(Invocation& run, const std::string& path);

/// In lower case.
std::string to_hex(Bytes bytes);

/// To standard output.
void print(Invocation& run, const std::string& text);

}  // namespace pkeet::cli
