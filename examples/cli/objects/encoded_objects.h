// Finds the objects in a file's bytes, and parses each without being told its type.
#pragma once

#include "botan_pkeet/pkeet.h"

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace pkeet::cli {

using Bytes = std::span<const uint8_t>;

/// A private key whose passphrase was not given.
struct LockedKey {};

/// A private key that was named, but neither expanded nor checked.
struct UnloadedKey {
      botan_pkeet::PKEET_Parameters parameters;
};

using Object = std::variant<botan_pkeet::PKEET_PublicKey,
                            botan_pkeet::PKEET_PrivateKey,
                            LockedKey,
                            UnloadedKey,
                            botan_pkeet::PKEET_Trapdoor,
                            botan_pkeet::PKEET_Token,
                            botan_pkeet::PKEET_Grant,
                            botan_pkeet::PKEET_CiphertextInfo,
                            botan_pkeet::PKEET_CapsuleInfo,
                            botan_pkeet::PKEET_RecordInfo,
                            botan_pkeet::PKEET_Keyset,
                            botan_pkeet::PKEET_DocumentHead>;

/// What to do with a private key that would take seconds to load.
enum class CostlyKeys { Load, OnlyName };

/// Like "public key".
std::string type_of(const Object& object);

bool starts_like_document(Bytes bytes);

/// Cuts up files that were joined, as by cat, and drops the text around PEM. Bytes that are neither PEM nor DER come
/// back as one piece, so the result is never empty.
std::vector<Bytes> split_objects(Bytes file);

/// Takes one piece from split_objects. Throws PKEET_Error.
Object parse_object(Bytes piece, Bytes passphrase, CostlyKeys costly_keys);

}  // namespace pkeet::cli
