// Batches, a list to a call.
#include "botan_pkeet/ffi/handles.h"
#include "botan_pkeet/ffi/random.h"
#include "botan_pkeet/internal/scheme/record.h"

using namespace botan_pkeet;
using namespace botan_pkeet::ffi;

namespace {

/// One call that makes a list from a list.
class ListCall final {
   public:
      ListCall(uint8_t* out, size_t* out_len, size_t* out_lengths) :
            m_out(out), m_out_len(out_len), m_out_lengths(out_lengths) {}

      /// The body of the C function. `body` calls map().
      template <typename Body>
      int run(const botan_pkeet_list* items, size_t* failed, const Body& body) noexcept {
         const int result = guarded(body);
         if(result != BOTAN_PKEET_SUCCESS && m_written > 0) {
            Botan::secure_scrub_memory(m_out, m_written);
         }
         if(m_is_at_item) {
            blame_item(m_item);
         }
         if(failed != nullptr) {
            *failed = m_is_at_item ? m_item : items != nullptr ? items->count : 0;
         }
         return result;
      }

      /// Writes `result_of(item, its associated data)` for each. Past the end of the buffer it goes on, to add them up.
      template <typename ResultOf>
      void map(const botan_pkeet_list* items, const botan_pkeet_list* associated_data, const ResultOf& result_of) {
         const size_t count = required(items)->count;
         ListReader inputs(items, count);
         ListReader bound(associated_data, count);
         const std::span<uint8_t> room = room_in(m_out, m_out_len);
         const std::span<size_t> lengths =
            span_of(m_out_lengths, m_out == nullptr && m_out_lengths == nullptr ? 0 : count);
         size_t total = 0;
         m_is_at_item = true;
         for(; m_item < count; ++m_item) {
            const auto result = result_of(inputs.next(), bound.next());
            if(!lengths.empty()) {
               lengths[m_item] = result.size();
            }
            total += result.size();
            if(total <= room.size()) {
               std::copy(result.begin(), result.end(), room.subspan(m_written).begin());
               m_written = total;
            }
         }
         m_is_at_item = false;
         claim(total, m_out, m_out_len);
      }

   private:
      uint8_t* m_out;
      size_t* m_out_len;
      size_t* m_out_lengths;
      size_t m_written = 0;
      size_t m_item = 0;
      bool m_is_at_item = false;
};

size_t size_of_records(const botan_pkeet_list& messages, const botan_pkeet_list* indexes) {
   ListReader plain(&messages, messages.count);
   ListReader extra(indexes, messages.count);
   size_t total = 0;
   for(size_t item = 0; item < messages.count; ++item) {
      total += scheme::record_size(plain.next().size(),
                                   indexes != nullptr ? scheme::IndexSize(extra.next().size()) : std::nullopt);
   }
   return total;
}

}  // namespace

int botan_pkeet_batch_encryptor_create(botan_pkeet_batch_encryptor_t* encryptor, botan_pkeet_pubkey_t key) {
   return create(encryptor, [&] { return PKEET_BatchEncryptor(object_of(key), kernel_random()); });
}

int botan_pkeet_batch_encryptor_capsule(botan_pkeet_batch_encryptor_t encryptor, uint8_t out[], size_t* out_len) {
   return guarded([&] { write_output(object_of(encryptor).capsule(), out, out_len); });
}

int botan_pkeet_batch_encrypt(botan_pkeet_batch_encryptor_t encryptor,
                              botan_pkeet_context_t context,
                              uint8_t out[],
                              size_t* out_len,
                              size_t out_lengths[],
                              const botan_pkeet_list* messages,
                              const botan_pkeet_list* indexes,
                              const botan_pkeet_list* associated_data,
                              size_t* failed) {
   ListCall call(out, out_len, out_lengths);
   return call.run(messages, failed, [&] {
      const PKEET_BatchEncryptor& sender = object_of(encryptor);
      const PKEET_Context& agreed = context_of(context);
      claim(size_of_records(*required(messages), indexes), out, out_len);
      ListReader each_index(indexes, messages->count);
      call.map(messages, associated_data, [&](Bytes message, Bytes bound) {
         return indexes != nullptr ? sender.encrypt_indexed(message, each_index.next(), agreed, bound)
                                   : sender.encrypt(message, agreed, bound);
      });
   });
}

int botan_pkeet_batch_encryptor_destroy(botan_pkeet_batch_encryptor_t encryptor) {
   return destroy(encryptor);
}

int botan_pkeet_batch_decryptor_create(botan_pkeet_batch_decryptor_t* decryptor,
                                       botan_pkeet_privkey_t key,
                                       const uint8_t capsule[],
                                       size_t capsule_len) {
   return create(decryptor, [&] { return PKEET_BatchDecryptor(object_of(key), span_of(capsule, capsule_len)); });
}

int botan_pkeet_batch_decrypt(botan_pkeet_batch_decryptor_t decryptor,
                              botan_pkeet_context_t context,
                              uint8_t out[],
                              size_t* out_len,
                              size_t out_lengths[],
                              const botan_pkeet_list* records,
                              const botan_pkeet_list* associated_data,
                              size_t* failed) {
   ListCall call(out, out_len, out_lengths);
   return call.run(records, failed, [&] {
      const PKEET_BatchDecryptor& owner = object_of(decryptor);
      const PKEET_Context& agreed = context_of(context);
      call.map(records, associated_data,
               [&](Bytes record, Bytes bound) { return owner.decrypt(record, agreed, bound); });
   });
}

int botan_pkeet_batch_decryptor_destroy(botan_pkeet_batch_decryptor_t decryptor) {
   return destroy(decryptor);
}

int botan_pkeet_batch_tester_from_trapdoor(botan_pkeet_batch_tester_t* tester,
                                           botan_pkeet_trapdoor_t trapdoor,
                                           const uint8_t capsule[],
                                           size_t capsule_len) {
   return create(tester, [&] { return PKEET_BatchTester(object_of(trapdoor), span_of(capsule, capsule_len)); });
}

int botan_pkeet_batch_tester_from_grant(botan_pkeet_batch_tester_t* tester,
                                        botan_pkeet_grant_t grant,
                                        const uint8_t capsule[],
                                        size_t capsule_len) {
   return create(tester, [&] { return PKEET_BatchTester(object_of(grant), span_of(capsule, capsule_len)); });
}

int botan_pkeet_batch_tags(botan_pkeet_batch_tester_t tester,
                           botan_pkeet_context_t context,
                           uint8_t out[],
                           size_t* out_len,
                           size_t out_lengths[],
                           const botan_pkeet_list* records,
                           const botan_pkeet_list* associated_data,
                           size_t* failed) {
   ListCall call(out, out_len, out_lengths);
   return call.run(records, failed, [&] {
      const PKEET_BatchTester& reader = object_of(tester);
      call.map(records, associated_data, [&, id = id_of(context)](Bytes record, Bytes bound) {
         return (id ? reader.tag_in(*id, record, bound) : reader.tag(record, bound)).serialize();
      });
   });
}

int botan_pkeet_batch_indexes(botan_pkeet_batch_tester_t tester,
                              botan_pkeet_context_t context,
                              uint8_t out[],
                              size_t* out_len,
                              size_t out_lengths[],
                              const botan_pkeet_list* records,
                              const botan_pkeet_list* associated_data,
                              size_t* failed) {
   ListCall call(out, out_len, out_lengths);
   return call.run(records, failed, [&] {
      const PKEET_BatchTester& reader = object_of(tester);
      call.map(records, associated_data, [&, id = id_of(context)](Bytes record, Bytes bound) {
         return id ? reader.index_in(*id, record, bound) : reader.index(record, bound);
      });
   });
}

int botan_pkeet_batch_tester_destroy(botan_pkeet_batch_tester_t tester) {
   return destroy(tester);
}
