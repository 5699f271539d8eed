#include "botan_pkeet/internal/constructions/hybrid/x25519.h"

#include "botan_pkeet/internal/base/ct.h"

namespace botan_pkeet::scheme {

X25519Key::X25519Key(Bytes scalar) : m_key(SecretBytes(scalar.begin(), scalar.end())), m_point() {
   put(m_point, {m_key.public_key_bits()});
   // It is a part of a public key or of a ciphertext.
   ct::declassify(m_point.data(), m_point.size());
}

Exchange X25519Key::send(const Point& recipient, Stream& coins, MutableBytes ephemeral) {
   Digest r;
   coins.read(r);
   const X25519Key key(r);
   put(ephemeral, {key.point()});
   return {key.agree(recipient), key.point(), recipient};
}

Exchange X25519Key::receive(Bytes ephemeral) const {
   const auto other = take_array<Point>(ephemeral);
   return {agree(other), other, m_point};
}

// Botan's PK_Key_Agreement would refuse a result of zero.
Digest X25519Key::agree(const Point& other) const {
   return seed_from(m_key.agree(other.data(), other.size()));
}

}  // namespace botan_pkeet::scheme
