#pragma once

#include "botan_pkeet/batch_info.h"
#include "botan_pkeet/context.h"
#include "botan_pkeet/grant.h"
#include "botan_pkeet/tag.h"
#include "botan_pkeet/trapdoor.h"

#include <botan/data_src.h>

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace botan_pkeet {

/// All of a document but its body. It is all that a tester needs. See document.h.
class BOTAN_PKEET_API PKEET_DocumentHead final {
   public:
      /// So many bytes of a document tell the length of its head. length_of throws PKEET_Error.
      static constexpr size_t start_length = 21;
      static size_t length_of(std::span<const uint8_t> start);

      /// From bytes that start with the head. It checks them, but not that they are unchanged. Throws PKEET_Error.
      explicit PKEET_DocumentHead(std::span<const uint8_t> document);

      /// The same from a stream, which it leaves at the start of the body.
      explicit PKEET_DocumentHead(Botan::DataSource& document);

      PKEET_DocumentHead(const PKEET_DocumentHead& other) = default;
      PKEET_DocumentHead& operator=(const PKEET_DocumentHead& other) = default;

      /// What anyone can read. The batch id is that of the document's grant.
      std::span<const uint8_t> bytes() const;
      PKEET_CapsuleInfo capsule_info() const;
      PKEET_ContextId context_id() const;
      size_t keyword_count() const;

      /// The keywords' tags, in the sender's order. Throws PKEET_Error. A tester cannot tell whether they are true to
      /// the body, or whether that is whole. Whoever can read them can change them for other testers.
      std::vector<PKEET_Tag> tags(const PKEET_Trapdoor& trapdoor, std::span<const uint8_t> associated_data = {}) const;
      std::vector<PKEET_Tag> tags(const PKEET_Grant& grant, std::span<const uint8_t> associated_data = {}) const;

      /// The same, but a document of another context is an error (WrongContext). Its tags would match nothing.
      std::vector<PKEET_Tag> tags_in(const PKEET_ContextId& context,
                                     const PKEET_Trapdoor& trapdoor,
                                     std::span<const uint8_t> associated_data = {}) const;
      std::vector<PKEET_Tag> tags_in(const PKEET_ContextId& context,
                                     const PKEET_Grant& grant,
                                     std::span<const uint8_t> associated_data = {}) const;

      /// Authorises this document's tags alone. Throws as tags() does, and Botan::Not_Implemented in a set without
      /// tokens.
      PKEET_Grant grant(const PKEET_Trapdoor& trapdoor, std::span<const uint8_t> associated_data = {}) const;

   private:
      friend struct Internals;

      std::shared_ptr<const scheme::DocumentHead> m_head;
};

}  // namespace botan_pkeet
