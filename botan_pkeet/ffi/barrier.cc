#include "botan_pkeet/ffi/barrier.h"

#include "botan_pkeet/errors.h"

#include <array>
#include <cstdio>
#include <new>

namespace botan_pkeet::ffi {

namespace {

using Message = std::array<char, 512>;

/// It needs no memory and no destructor, so it works when memory is out, and does not keep the library loaded.
thread_local Message last_message;

int report(int code, const char* message) noexcept {
   std::snprintf(last_message.data(), last_message.size(), "%s", message);
   return code;
}

int code_of(PKEET_Error::Cause cause) {
   using enum PKEET_Error::Cause;
   switch(cause) {
      case Malformed:
         return BOTAN_PKEET_ERROR_MALFORMED;
      case Truncated:
         return BOTAN_PKEET_ERROR_TRUNCATED;
      case UnknownVersion:
         return BOTAN_PKEET_ERROR_UNKNOWN_VERSION;
      case UnknownSet:
         return BOTAN_PKEET_ERROR_UNKNOWN_SET;
      case WrongKey:
         return BOTAN_PKEET_ERROR_WRONG_KEY;
      case WrongContext:
         return BOTAN_PKEET_ERROR_WRONG_CONTEXT;
      case WrongPassphrase:
         return BOTAN_PKEET_ERROR_WRONG_PASSPHRASE;
      case BadSignature:
         return BOTAN_PKEET_ERROR_BAD_SIGNATURE;
      case Refused:
         break;
   }
   return BOTAN_PKEET_ERROR_REFUSED;
}

}  // namespace

int report_exception() noexcept {
   try {
      throw;
   } catch(const CallError& error) {
      return report(error.code(), error.what());
   } catch(const PKEET_Error& error) {
      return report(code_of(error.cause()), error.what());
   } catch(const Botan::Decoding_Error& error) {
      return report(BOTAN_PKEET_ERROR_INVALID_INPUT, error.what());
   } catch(const Botan::Invalid_Argument& error) {
      return report(BOTAN_PKEET_ERROR_BAD_PARAMETER, error.what());
   } catch(const Botan::Not_Implemented& error) {
      return report(BOTAN_PKEET_ERROR_NOT_IMPLEMENTED, error.what());
   } catch(const Botan::System_Error& error) {
      return report(BOTAN_PKEET_ERROR_SYSTEM_ERROR, error.what());
   } catch(const Botan::Internal_Error& error) {
      return report(BOTAN_PKEET_ERROR_INTERNAL_ERROR, error.what());
   } catch(const Botan::Invalid_State& error) {
      return report(BOTAN_PKEET_ERROR_INVALID_OBJECT_STATE, error.what());
   } catch(const std::bad_alloc&) {
      return report(BOTAN_PKEET_ERROR_OUT_OF_MEMORY, "out of memory");
   } catch(const std::exception& error) {
      return report(BOTAN_PKEET_ERROR_EXCEPTION_THROWN, error.what());
   } catch(...) {
      return report(BOTAN_PKEET_ERROR_UNKNOWN_ERROR, "unknown exception");
   }
}

void blame_item(size_t place) noexcept {
   const Message cause = last_message;
   std::snprintf(last_message.data(), last_message.size(), "item %zu: %.480s", place, cause.data());
}

}  // namespace botan_pkeet::ffi

uint32_t botan_pkeet_ffi_api_version() {
   return BOTAN_PKEET_FFI_API_VERSION;
}

int botan_pkeet_ffi_supports_api(uint32_t api_version) {
   constexpr uint32_t of_release_1_2 = 20261221;
   return api_version == BOTAN_PKEET_FFI_API_VERSION || api_version == of_release_1_2 ? BOTAN_PKEET_SUCCESS
                                                                                      : BOTAN_PKEET_ERROR_INVALID_INPUT;
}

const char* botan_pkeet_error_description(int error) {
   switch(error) {
      case BOTAN_PKEET_SUCCESS:
         return "success";
      case BOTAN_PKEET_ERROR_INVALID_INPUT:
         return "invalid input";
      case BOTAN_PKEET_ERROR_INSUFFICIENT_BUFFER_SPACE:
         return "insufficient buffer space";
      case BOTAN_PKEET_ERROR_EXCEPTION_THROWN:
         return "exception thrown";
      case BOTAN_PKEET_ERROR_OUT_OF_MEMORY:
         return "out of memory";
      case BOTAN_PKEET_ERROR_SYSTEM_ERROR:
         return "system error";
      case BOTAN_PKEET_ERROR_INTERNAL_ERROR:
         return "internal error";
      case BOTAN_PKEET_ERROR_INVALID_OBJECT_STATE:
         return "invalid object state";
      case BOTAN_PKEET_ERROR_BAD_FLAG:
         return "bad flag";
      case BOTAN_PKEET_ERROR_NULL_POINTER:
         return "null pointer";
      case BOTAN_PKEET_ERROR_BAD_PARAMETER:
         return "bad parameter";
      case BOTAN_PKEET_ERROR_NOT_IMPLEMENTED:
         return "not implemented";
      case BOTAN_PKEET_ERROR_INVALID_OBJECT:
         return "invalid object";
      case BOTAN_PKEET_ERROR_MALFORMED:
         return "malformed";
      case BOTAN_PKEET_ERROR_TRUNCATED:
         return "truncated";
      case BOTAN_PKEET_ERROR_UNKNOWN_VERSION:
         return "unknown version";
      case BOTAN_PKEET_ERROR_UNKNOWN_SET:
         return "unknown set";
      case BOTAN_PKEET_ERROR_WRONG_KEY:
         return "wrong key";
      case BOTAN_PKEET_ERROR_WRONG_CONTEXT:
         return "wrong context";
      case BOTAN_PKEET_ERROR_WRONG_PASSPHRASE:
         return "wrong passphrase";
      case BOTAN_PKEET_ERROR_BAD_SIGNATURE:
         return "bad signature";
      case BOTAN_PKEET_ERROR_REFUSED:
         return "refused";
      default:
         return "unknown error";
   }
}

const char* botan_pkeet_error_last_exception_message() {
   return botan_pkeet::ffi::last_message.data();
}
