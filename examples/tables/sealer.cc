#include "examples/tables/sealer.h"

#include "examples/tables/base64.h"

#include <botan/system_rng.h>

#include <algorithm>

namespace pkeet::tables {

// The system's generator is thread-safe, and a seed from it costs far less than one from AutoSeeded_RNG.

Sealer::Sealer(const botan_pkeet::PKEET_PublicKey& public_key,
               std::vector<botan_pkeet::PKEET_Context> contexts,
               Format format) :
      m_contexts(std::move(contexts)) {
   if(format == Format::Batches) {
      m_batch.emplace(public_key, Botan::system_rng());
      return;
   }
   for(const botan_pkeet::PKEET_Context& context : m_contexts) {
      m_encryptors.push_back(std::make_unique<botan_pkeet::PKEET_Encryptor>(public_key, context));
   }
   m_cell_size = m_encryptors.front()->ciphertext_length(0) / 3 * 4;
}

void Sealer::append(size_t key, std::string_view message, std::string_view id, std::string& line) const {
   append_base64(m_batch ? m_batch->encrypt(as_bytes(message), m_contexts[key], as_bytes(id))
                         : m_encryptors[key]->encrypt(as_bytes(message).data(), message.size(), Botan::system_rng()),
                 line);
}

std::vector<botan_pkeet::PKEET_ContextId> Sealer::context_ids() const {
   std::vector<botan_pkeet::PKEET_ContextId> ids(m_contexts.size());
   std::ranges::transform(m_contexts, ids.begin(), &botan_pkeet::PKEET_Context::id);
   return ids;
}

std::string Sealer::capsule_cell() const {
   std::string cell;
   if(m_batch) {
      append_base64(m_batch->capsule(), cell);
   }
   return cell;
}

std::string Sealer::end_cell() const {
   std::string cell;
   if(m_batch) {
      append_base64(m_batch->encrypt({}, end_context()), cell);
   }
   return cell;
}

}  // namespace pkeet::tables
