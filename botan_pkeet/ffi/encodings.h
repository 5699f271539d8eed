// Loading and exporting objects, as DER or PEM.
#pragma once

#include "botan_pkeet/ffi/handles.h"

namespace botan_pkeet::ffi {

PKEET_Loader loader_for(const char* allowed_sets);

template <typename Method, typename... Passphrase>
auto load(Method method, const char* allowed_sets, const uint8_t* in, size_t in_len, Passphrase... passphrase) {
   Botan::DataSource_Memory source(span_of(in, in_len).data(), in_len);
   return (loader_for(allowed_sets).*method)(source, passphrase...);
}

bool wants_pem(uint32_t flags);

/// Wipes the text afterwards.
void write_text(std::string text, uint8_t* out, size_t* out_len);

template <typename Object>
void export_object(const Object& object, uint8_t* out, size_t* out_len, uint32_t flags) {
   wants_pem(flags) ? write_text(object.PEM_encode(), out, out_len) : write_output(object.BER_encode(), out, out_len);
}

}  // namespace botan_pkeet::ffi
