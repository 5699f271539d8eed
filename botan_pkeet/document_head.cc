#include "botan_pkeet/document_head.h"

#include "botan_pkeet/internal/scheme/document.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

namespace {

/// Stops short only at the end of the source, which may give less than it is asked for.
void read_up_to(size_t length, Botan::DataSource& source, std::vector<uint8_t>& bytes) {
   for(size_t count = 1; count > 0 && bytes.size() < length;) {
      const size_t have = bytes.size();
      bytes.resize(length);
      count = source.read(&bytes[have], length - have);
      bytes.resize(have + count);
   }
}

std::vector<uint8_t> read_head(Botan::DataSource& source) {
   std::vector<uint8_t> head;
   read_up_to(PKEET_DocumentHead::start_length, source, head);
   read_up_to(PKEET_DocumentHead::length_of(head), source, head);
   return head;
}

}  // namespace

static_assert(PKEET_DocumentHead::start_length == scheme::document_start_size);

size_t PKEET_DocumentHead::length_of(std::span<const uint8_t> start) {
   return scheme::document_head_size(start);
}

PKEET_DocumentHead::PKEET_DocumentHead(std::span<const uint8_t> document) :
      m_head(std::make_shared<scheme::DocumentHead>(document)) {}

PKEET_DocumentHead::PKEET_DocumentHead(Botan::DataSource& document) : PKEET_DocumentHead(read_head(document)) {}

std::span<const uint8_t> PKEET_DocumentHead::bytes() const {
   return m_head->bytes;
}

PKEET_CapsuleInfo PKEET_DocumentHead::capsule_info() const {
   return inspect_capsule(m_head->capsule());
}

PKEET_ContextId PKEET_DocumentHead::context_id() const {
   return m_head->context_id;
}

size_t PKEET_DocumentHead::keyword_count() const {
   return m_head->keywords;
}

std::vector<PKEET_Tag> PKEET_DocumentHead::tags(const PKEET_Trapdoor& trapdoor,
                                                std::span<const uint8_t> associated_data) const {
   return Internals::make_tags(read_tags(Internals::of(trapdoor), *m_head, associated_data));
}

std::vector<PKEET_Tag> PKEET_DocumentHead::tags(const PKEET_Grant& grant,
                                                std::span<const uint8_t> associated_data) const {
   return Internals::make_tags(read_tags(Internals::of(grant), *m_head, associated_data));
}

std::vector<PKEET_Tag> PKEET_DocumentHead::tags_in(const PKEET_ContextId& context,
                                                   const PKEET_Trapdoor& trapdoor,
                                                   std::span<const uint8_t> associated_data) const {
   scheme::expect_context(context, context_id(), "document");
   return tags(trapdoor, associated_data);
}

std::vector<PKEET_Tag> PKEET_DocumentHead::tags_in(const PKEET_ContextId& context,
                                                   const PKEET_Grant& grant,
                                                   std::span<const uint8_t> associated_data) const {
   scheme::expect_context(context, context_id(), "document");
   return tags(grant, associated_data);
}

PKEET_Grant PKEET_DocumentHead::grant(const PKEET_Trapdoor& trapdoor, std::span<const uint8_t> associated_data) const {
   return Internals::make<PKEET_Grant>(
      std::make_shared<scheme::Grant>(grant_document(Internals::of(trapdoor), *m_head, associated_data)));
}

}  // namespace botan_pkeet
