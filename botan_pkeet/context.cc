#include "botan_pkeet/context.h"

#include "botan_pkeet/internal/scheme/context.h"

namespace botan_pkeet {

PKEET_Context::PKEET_Context() : PKEET_Context("") {}

PKEET_Context::PKEET_Context(std::string_view label, std::span<const uint8_t> secret) :
      m_context(std::make_shared<scheme::Context>(label, secret)) {}

PKEET_ContextId PKEET_Context::id() const {
   return m_context->id;
}

}  // namespace botan_pkeet
