// Decrypts a PKCS #8 EncryptedPrivateKeyInfo under PBES2 (RFC 8018). Botan 3 keeps its own decoder internal, and
// Botan 2's does whatever work a file asks for.
#pragma once

#include "botan_pkeet/internal/containers/der.h"

#include <string_view>

namespace botan_pkeet::containers {

/// Returns the PrivateKeyInfo. Throws PKEET_Error.
SecretBytes pbes2_decrypt(const Algorithm& scheme, Bytes encrypted, std::string_view passphrase);

}  // namespace botan_pkeet::containers
