#include "botan_pkeet/keyring.h"

#include "botan_pkeet/internal/scheme/document.h"

namespace botan_pkeet {

PKEET_KeyId key_id_of(std::span<const uint8_t> encrypted) {
   return scheme::starts_as_document(encrypted) ? scheme::DocumentHead(encrypted).capsule_header.key_id
                                                : scheme::read_header(encrypted).key_id;
}

}  // namespace botan_pkeet
