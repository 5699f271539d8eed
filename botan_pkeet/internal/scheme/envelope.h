// The frame of a ciphertext, which is the same in every set:
//
//    head = "PKET" | version | set id | key id | context id | verification key
//    body = lanes | payload
//    ciphertext = head | body | signature
#pragma once

#include "botan_pkeet/internal/scheme/context.h"
#include "botan_pkeet/internal/scheme/parameter_sets.h"

#include <array>

namespace botan_pkeet::scheme {

using KeyId = std::array<uint8_t, 32>;

struct Header {
      static constexpr size_t size = 4 + 1 + 1 + sizeof(KeyId) + sizeof(ContextId);

      const ParameterSet* set;
      KeyId key_id;
      ContextId context_id;
};

/// Views of the parts of a ciphertext whose length is valid.
template <typename Span>
struct Regions {
      Regions(const Sizes& sizes, Span ciphertext) :
            head(take(ciphertext, Header::size + sizes.verification_key)),
            body(take(ciphertext, ciphertext.size() - sizes.signature)),
            signature(ciphertext),
            verification_key(head.subspan(Header::size)),
            lanes(body.first(sizes.lanes)),
            payload(body.subspan(sizes.lanes)) {}

      Span head;
      Span body;
      Span signature;
      Span verification_key;
      Span lanes;
      Span payload;
};

/// Throws Botan::Invalid_Argument if the message is too long.
size_t ciphertext_size(const Sizes& sizes, size_t message_size);

/// An upper bound on the length of the message.
size_t max_message_size_in(const Sizes& sizes, size_t ciphertext_size);

void write_header(const Header& header, MutableBytes ciphertext);

/// Checks the magic, version, set and length. Throws PKEET_Error.
Header read_header(Bytes ciphertext);

}  // namespace botan_pkeet::scheme
