// Contexts, and the tags that they give.
#include "botan_pkeet/ffi/handles.h"

using namespace botan_pkeet;
using namespace botan_pkeet::ffi;

namespace {

std::string_view text_of(const uint8_t* text, size_t length) {
   return {reinterpret_cast<const char*>(span_of(text, length).data()), length};
}

ContextOrId whole(const PKEET_Context& context) {
   return {context.id(), context};
}

}  // namespace

int botan_pkeet_context_create(botan_pkeet_context_t* context,
                               const uint8_t label[],
                               size_t label_len,
                               const uint8_t secret[],
                               size_t secret_len) {
   return create(context, [&] { return whole(PKEET_Context(text_of(label, label_len), span_of(secret, secret_len))); });
}

int botan_pkeet_context_create_with_secret(botan_pkeet_context_t* context,
                                           const uint8_t label[],
                                           size_t label_len,
                                           const uint8_t secret[],
                                           size_t secret_len) {
   return create(context, [&] {
      return whole(PKEET_Context::with_secret(text_of(label, label_len), span_of(secret, secret_len)));
   });
}

int botan_pkeet_context_from_id(botan_pkeet_context_t* context, const uint8_t id[BOTAN_PKEET_CONTEXT_ID_LENGTH]) {
   return create(context, [&] {
      ContextOrId made = {};
      std::ranges::copy(span_of(id, made.id.size()), made.id.begin());
      return made;
   });
}

int botan_pkeet_context_id(botan_pkeet_context_t context, uint8_t id[BOTAN_PKEET_CONTEXT_ID_LENGTH]) {
   return guarded([&] { std::ranges::copy(object_of(context).id, required(id)); });
}

int botan_pkeet_context_tag(botan_pkeet_context_t context,
                            uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                            const uint8_t message[],
                            size_t message_len) {
   return guarded(
      [&] { std::ranges::copy(context_of(context).tag(span_of(message, message_len)).serialize(), required(tag)); });
}

int botan_pkeet_context_destroy(botan_pkeet_context_t context) {
   return destroy(context);
}
