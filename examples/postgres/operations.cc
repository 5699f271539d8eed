#include "examples/postgres/operations.h"

#include "botan_pkeet/pkeet.h"
#include "examples/postgres/key_cache.h"

#include <botan/system_rng.h>

#include <algorithm>
#include <new>
#include <stdexcept>
#include <string_view>

namespace {

using namespace botan_pkeet;
using Bytes = std::span<const uint8_t>;

constexpr size_t max_cached_bytes = size_t{64} << 20;

// Each transaction leaves it empty.
pkeet_postgres::KeyCache key_cache(max_cached_bytes);

Bytes view(PkeetBytes bytes) {
   return {bytes.data, bytes.size};
}

std::vector<uint8_t> encrypt(const PkeetCall& call) {
   const auto& [public_key, message, label, secret] = call.arguments;
   const PKEET_Context context({reinterpret_cast<const char*>(label.data), label.size}, view(secret));
   const PKEET_Encryptor encryptor(key_cache.public_key(view(public_key)), context);
   if(encryptor.ciphertext_length(message.size) > call.max_result_size) {
      throw std::length_error("message too long: its ciphertext would not fit in a bytea");
   }
   // The system's generator has no state in this process for a fork to duplicate.
   return encryptor.encrypt(message.data, message.size, Botan::system_rng());
}

PKEET_Tag::Serialized tag(const PkeetCall& call) {
   return key_cache.trapdoor(view(call.arguments[0])).tag(view(call.arguments[1])).serialize();
}

std::array<uint8_t, 1> test(const PkeetCall& call) {
   const auto& [trapdoor_a, ciphertext_a, trapdoor_b, ciphertext_b] = call.arguments;
   return {equality_test(key_cache.trapdoor(view(trapdoor_a)), view(ciphertext_a), key_cache.trapdoor(view(trapdoor_b)),
                         view(ciphertext_b))};
}

PKEET_KeyId key_id(const PkeetCall& call) {
   constexpr std::array<PKEET_KeyId (*)(Bytes), 3> readers = {
      [](Bytes object) { return inspect_ciphertext(object).key_id; },
      [](Bytes object) { return key_cache.trapdoor(object).key_id(); },
      [](Bytes object) { return key_cache.public_key(object).key_id(); },
   };
   for(const auto read : readers) {
      try {
         return read(view(call.arguments[0]));
      } catch(const PKEET_Error& error) {
         // Any other cause means that the object is of this kind, and damaged.
         if(error.cause() != PKEET_Error::Cause::Malformed) {
            throw;
         }
      }
   }
   throw PKEET_Error(PKEET_Error::Cause::Malformed, "not a well-formed PKEET ciphertext, trapdoor or public key");
}

PKEET_ContextId context_id(const PkeetCall& call) {
   const Bytes object = view(call.arguments[0]);
   const bool is_tag = object.size() == sizeof(PKEET_Tag::Serialized);
   return is_tag ? PKEET_Tag(object).context_id() : inspect_ciphertext(object).context_id;
}

/// The message may quote the input, which need not be valid in the server's encoding.
PkeetStatus fail(PkeetCall& call, PkeetStatus status, std::string_view message) noexcept {
   const auto printable = [](char c) { return c >= ' ' && c <= '~' ? c : '?'; };
   *std::ranges::transform(message.substr(0, sizeof(call.error) - 1), call.error, printable).out = '\0';
   return status;
}

template <typename Result>
PkeetStatus run(Result (*operation)(const PkeetCall&), PkeetCall& call) noexcept {
   try {
      const Result result = operation(call);
      uint8_t* const room = call.allocate_result(&call, result.size());
      if(room == nullptr) {
         throw std::bad_alloc();
      }
      std::ranges::copy(result, room);
      return PKEET_OK;
   } catch(const Botan::Decoding_Error& error) {
      return fail(call, PKEET_BAD_DATA, error.what());
   } catch(const Botan::Invalid_Argument& error) {
      return fail(call, PKEET_BAD_ARGUMENT, error.what());
   } catch(const std::length_error& error) {
      return fail(call, PKEET_TOO_LONG, error.what());
   } catch(const std::bad_alloc&) {
      return fail(call, PKEET_OUT_OF_MEMORY, "out of memory");
   } catch(const std::exception& error) {
      return fail(call, PKEET_FAILED, error.what());
   } catch(...) {
      return fail(call, PKEET_FAILED, "unknown exception");
   }
}

}  // namespace

PkeetStatus pkeet_run_encrypt(PkeetCall* call) {
   return run(encrypt, *call);
}

PkeetStatus pkeet_run_tag(PkeetCall* call) {
   return run(tag, *call);
}

PkeetStatus pkeet_run_test(PkeetCall* call) {
   return run(test, *call);
}

PkeetStatus pkeet_run_key_id(PkeetCall* call) {
   return run(key_id, *call);
}

PkeetStatus pkeet_run_context_id(PkeetCall* call) {
   return run(context_id, *call);
}

size_t pkeet_forget_keys() {
   const size_t parsed = key_cache.parsed();
   key_cache.clear();
   return parsed;
}
