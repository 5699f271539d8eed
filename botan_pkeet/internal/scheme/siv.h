// The format's SIV: AES-SIV (RFC 5297) with one string of associated data and no nonce, over Botan's AES.
//
// Botan's own mode gives the same bytes. But it branches on whether its input is authentic, and takes its buffers from
// the locked pool, where threads queue for one mutex.
#pragma once

#include "botan_pkeet/internal/base/ct.h"
#include "botan_pkeet/internal/base/hash.h"

#include <botan/block_cipher.h>

#include <memory>

namespace botan_pkeet::scheme {

/// Constant-time. Thread-safe: a call writes only to its output and to the stack, which its caller must wipe.
class Siv final {
   public:
      /// What sealing adds.
      static constexpr size_t overhead = 16;

      using Block = std::array<uint8_t, overhead>;

      /// One string, in parts that are joined.
      using Parts = std::initializer_list<Bytes>;

      /// The key is the first 64 bytes of Stream(seed).
      static Siv from_seed(const Digest& seed);

      /// Two AES keys of one size.
      explicit Siv(Bytes key);

      /// `plain` may be the end of `sealed`.
      void seal(Parts associated_data, Bytes plain, MutableBytes sealed) const;

      /// Leaves zeros in `plain` unless the mask is set. It overlaps no input.
      ct::Mask open(Parts associated_data, Bytes sealed, MutableBytes plain) const;

   private:
      Block cmac(Parts parts) const;
      Block s2v(Parts associated_data, Bytes plain) const;
      void apply_keystream(const Block& iv, Bytes in, MutableBytes out) const;

      std::unique_ptr<const Botan::BlockCipher> m_mac_cipher;
      std::unique_ptr<const Botan::BlockCipher> m_counter_cipher;

      /// CMAC's K1 and K2, for a last block that is whole or padded.
      SecretArray<uint8_t, overhead> m_whole_subkey;
      SecretArray<uint8_t, overhead> m_padded_subkey;

      /// dbl(CMAC(zero)), with which every S2V starts.
      SecretArray<uint8_t, overhead> m_s2v_start;
};

}  // namespace botan_pkeet::scheme
