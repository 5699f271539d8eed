// A document's head, and the keys that its capsule gives. Readers throw PKEET_Error.
//
//    front = "PKED" | version | context id | count of keywords
//    head  = front | capsule | SIV(tag_key, front | ad, the keywords' tags)
#pragma once

#include "botan_pkeet/internal/scheme/grant.h"
#include "botan_pkeet/internal/scheme/operations.h"

#include <string>
#include <vector>

namespace botan_pkeet::scheme {

constexpr size_t max_keywords = 4096;
constexpr size_t document_front_size = 4 + 1 + sizeof(ContextId) + 2;

/// What tells the head's size: the front, and the capsule up to its set.
constexpr size_t document_start_size = document_front_size + set_prefix_size;

bool starts_as_document(Bytes bytes);

/// From its first bytes.
size_t document_head_size(Bytes start);

struct DocumentHead {
      /// Copies the head that the bytes start with. Checks all that needs no secret.
      explicit DocumentHead(Bytes document);

      Bytes front() const { return Bytes(bytes).first(document_front_size); }

      Bytes capsule() const;
      Bytes sealed_tags() const;

      std::vector<uint8_t> bytes;
      ContextId context_id;
      size_t keywords;
      Header capsule_header;
};

struct NewDocument {
      std::vector<uint8_t> head;
      Digest body_key;
};

/// Throws Botan::Invalid_Argument for too many keywords, or too much associated data.
NewDocument start_document(const Recipient& recipient,
                           const Context& context,
                           std::span<const std::string> keywords,
                           Bytes associated_data,
                           Botan::RandomNumberGenerator& rng);

/// The tags are not known to be the sender's until a chunk of the body holds.
struct OpenedDocument {
      std::vector<Reading> tags;
      Digest body_key;
};

OpenedDocument open_document(const Owner& owner, const DocumentHead& head, Bytes associated_data);

std::vector<Reading> read_tags(const Tester& tester, const DocumentHead& head, Bytes associated_data);
std::vector<Reading> read_tags(const Grant& grant, const DocumentHead& head, Bytes associated_data);

/// It reads the tags too, so that a capsule that was taken from another document gets no grant.
Grant grant_document(const Tester& tester, const DocumentHead& head, Bytes associated_data);

}  // namespace botan_pkeet::scheme
