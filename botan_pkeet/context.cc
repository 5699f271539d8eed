#include "botan_pkeet/context.h"

#include "botan_pkeet/internal/base/immortal.h"
#include "botan_pkeet/internal/scheme/context.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

namespace {

/// It owns nothing, so that threads which copy it share no count.
std::shared_ptr<const scheme::Context> default_context() {
   return {std::shared_ptr<void>(), &immortal([] { return scheme::Context("", {}); })};
}

}  // namespace

PKEET_Context::PKEET_Context() : m_context(default_context()) {}

PKEET_Context::PKEET_Context(std::string_view label, std::span<const uint8_t> secret) {
   const ct::StackWiper wiper;
   m_context = std::make_shared<scheme::Context>(label, secret);
}

PKEET_Context PKEET_Context::with_secret(std::string_view label, std::span<const uint8_t> secret) {
   if(secret.empty()) {
      throw Botan::Invalid_Argument("the PKEET context secret is empty");
   }
   return PKEET_Context(label, secret);
}

PKEET_ContextId PKEET_Context::id() const {
   return m_context->id;
}

PKEET_Tag PKEET_Context::tag(std::span<const uint8_t> message) const {
   const ct::StackWiper wiper;
   return Internals::make_tag({m_context->id, m_context->padded_tag(message)});
}

PKEET_Tag PKEET_Context::tag(std::string_view message) const {
   return tag(bytes_of(message));
}

}  // namespace botan_pkeet
