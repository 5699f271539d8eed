#include "botan_pkeet/internal/scheme/context.h"

#include "botan_pkeet/internal/base/immortal.h"

#include <algorithm>
#include <bit>
#include <limits>

namespace botan_pkeet::scheme {

namespace {

constexpr size_t min_secret_size = 16;

Digest key_of(std::string_view label, Bytes secret) {
   if(!secret.empty() && secret.size() < min_secret_size) {
      throw Botan::Invalid_Argument("a PKEET context secret needs at least 16 random bytes");
   }
   if(label.size() > std::numeric_limits<uint32_t>::max()) {
      throw Botan::Invalid_Argument("a PKEET context label must be shorter than 4 GiB");
   }
   const auto label_length = std::bit_cast<std::array<uint8_t, 4>>(static_cast<uint32_t>(label.size()));
   return hash("context", {label_length, bytes_of(label), secret});
}

}  // namespace

Context::Context(std::string_view label, Bytes secret) : Context(key_of(label, secret)) {}

Context::Context(const Digest& context_key) : key(context_key), id(), kept_hmac(std::make_shared<KeptHmac>(key)) {
   std::copy_n(hash("context-id", {key}).begin(), id.size(), id.begin());
   // Every ciphertext shows it.
   ct::declassify(id.data(), id.size());
}

const Context& Context::of_capsules() {
   return immortal([] { return Context(hash("batch-context", {})); });
}

Role role_of(const ContextId& id) {
   return id == Context::of_capsules().id ? Role::Capsule : Role::Ordinary;
}

}  // namespace botan_pkeet::scheme
