// Reads and writes the library's objects as files. Reading warns of an insecure set, and errors name the file.
#pragma once

#include "botan_pkeet/pkeet.h"
#include "examples/cli/commands.h"
#include "examples/cli/output_file.h"

#include <botan/mem_ops.h>

#include <span>
#include <string>
#include <variant>

namespace pkeet::cli {

using SecretBytes = Botan::secure_vector<uint8_t>;

/// A key, trapdoor, token or ciphertext, not yet parsed.
struct ObjectFile {
      ObjectFile(Invocation& run, const std::string& path);

      std::string name;
      SecretBytes bytes;
};

/// A private key whose passphrase was not given.
struct LockedKey {};

using Object = std::variant<botan_pkeet::PKEET_PublicKey,
                            botan_pkeet::PKEET_PrivateKey,
                            LockedKey,
                            botan_pkeet::PKEET_Trapdoor,
                            botan_pkeet::PKEET_Token,
                            botan_pkeet::PKEET_CiphertextInfo>;

/// Like "public key".
std::string type_of(const Object& object);

Object read_object(Invocation& run, const std::string& path, const std::string& passphrase_path = "");

botan_pkeet::PKEET_PublicKey read_public_key(Invocation& run, const std::string& path);
botan_pkeet::PKEET_Trapdoor read_trapdoor(Invocation& run, const std::string& path);
botan_pkeet::PKEET_PrivateKey read_private_key(Invocation& run,
                                               const std::string& path,
                                               std::span<const uint8_t> passphrase);

/// Both are empty if the path is.
SecretBytes read_passphrase(Invocation& run, const std::string& path);
SecretBytes read_secret(Invocation& run, const std::string& path);

/// A string that is wiped when it goes, for Botan's calls that take or give a secret as one.
struct WipedString {
      explicit WipedString(std::string secret) : text(std::move(secret)) {}

      ~WipedString() { Botan::secure_scrub_memory(text.data(), text.size()); }

      WipedString(const WipedString&) = delete;
      WipedString& operator=(const WipedString&) = delete;

      std::string text;
};

/// In lower case.
std::string to_hex(std::span<const uint8_t> bytes);

/// To standard output.
void print(Invocation& run, const std::string& text);

}  // namespace pkeet::cli
