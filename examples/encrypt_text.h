// What several examples do.
#pragma once

#include "botan_pkeet/pkeet.h"

#include <botan/system_rng.h>

#include <string_view>
#include <vector>

inline std::vector<uint8_t> encrypt_text(const Botan::Public_Key& key,
                                         std::string_view text,
                                         const botan_pkeet::PKEET_Context& context = {}) {
   const std::vector<uint8_t> message(text.begin(), text.end());
   return botan_pkeet::PKEET_Encryptor(key, context).encrypt(message, Botan::system_rng());
}
