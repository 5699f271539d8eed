#include "examples/tables/formats/base64.h"

#include <algorithm>
#include <array>

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "examples/tables/formats/base64.cc"
#include "hwy/foreach_target.h"

#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();

namespace pkeet::tables::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// A group is three bytes, four sextets or four characters. Each lane works on one group.

template <typename D>
HWY_INLINE hn::Vec<D> splat(D d, int value) {
   return hn::Set(d, static_cast<uint8_t>(value));
}

/// Only the low six bits of each lane count.
template <typename D>
HWY_INLINE hn::Vec<D> to_characters(D d, hn::Vec<D> bits) {
   const auto sextets = hn::And(bits, splat(d, 63));
   const hn::RebindToSigned<D> di;  // x86 compares signed bytes faster.
   const auto offset_from = [&](int first, int character, hn::Vec<D> otherwise) {
      const auto is_past = hn::Gt(hn::BitCast(di, sextets), hn::BitCast(di, splat(d, first - 1)));
      return hn::IfThenElse(hn::RebindMask(d, is_past), splat(d, character - first), otherwise);
   };
   const auto letters = offset_from(26, 'a', splat(d, 'A'));
   return hn::Add(sextets, offset_from(63, '/', offset_from(62, '+', offset_from(52, '0', letters))));
}

/// A character outside the alphabet gives 255.
template <typename D>
HWY_INLINE hn::Vec<D> to_sextets(D d, hn::Vec<D> characters) {
   const auto from_range = [&](int first, int last, int sextet, hn::Vec<D> otherwise) {
      const auto index = hn::Sub(characters, splat(d, first));
      const auto is_inside = hn::Eq(hn::Min(index, splat(d, last - first)), index);
      return hn::IfThenElse(is_inside, hn::Add(index, splat(d, sextet)), otherwise);
   };
   const auto slash = hn::IfThenElse(hn::Eq(characters, splat(d, '/')), splat(d, 63), splat(d, 255));
   const auto signs = hn::IfThenElse(hn::Eq(characters, splat(d, '+')), splat(d, 62), slash);
   return from_range('A', 'Z', 0, from_range('a', 'z', 26, from_range('0', '9', 52, signs)));
}

/// There are no groups, or at least a vector of them.
template <typename D>
HWY_INLINE void encode_vectors(D d, const uint8_t* bytes, size_t groups, uint8_t* text) {
   for(size_t next = 0; next < groups; next += hn::Lanes(d)) {
      const size_t done = std::min(next, groups - hn::Lanes(d));
      hn::Vec<D> a;
      hn::Vec<D> b;
      hn::Vec<D> c;
      hn::LoadInterleaved3(d, bytes + 3 * done, a, b, c);
      hn::StoreInterleaved4(
         to_characters(d, hn::ShiftRight<2>(a)), to_characters(d, hn::Or(hn::ShiftLeft<4>(a), hn::ShiftRight<4>(b))),
         to_characters(d, hn::Or(hn::ShiftLeft<2>(b), hn::ShiftRight<6>(c))), to_characters(d, c), d, text + 4 * done);
   }
}

/// The inverse. False if a character is outside the alphabet.
template <typename D>
HWY_INLINE bool decode_vectors(D d, const uint8_t* text, size_t groups, uint8_t* bytes) {
   auto seen = hn::Zero(d);
   for(size_t next = 0; next < groups; next += hn::Lanes(d)) {
      const size_t done = std::min(next, groups - hn::Lanes(d));
      hn::Vec<D> a;
      hn::Vec<D> b;
      hn::Vec<D> c;
      hn::Vec<D> e;
      hn::LoadInterleaved4(d, text + 4 * done, a, b, c, e);
      a = to_sextets(d, a);
      b = to_sextets(d, b);
      c = to_sextets(d, c);
      e = to_sextets(d, e);
      seen = hn::Or(seen, hn::Or(hn::Or(a, b), hn::Or(c, e)));
      hn::StoreInterleaved3(hn::Or(hn::ShiftLeft<2>(a), hn::ShiftRight<4>(b)),
                            hn::Or(hn::ShiftLeft<4>(b), hn::ShiftRight<2>(c)), hn::Or(hn::ShiftLeft<6>(c), e), d,
                            bytes + 3 * done);
   }
   return hn::AllFalse(d, hn::Eq(seen, splat(d, 255)));
}

// The last vector overlaps the one before it, so only text shorter than a vector is done a group at a time.

void encode_groups(const uint8_t* bytes, size_t groups, uint8_t* text) {
   const hn::ScalableTag<uint8_t> d;
   if(groups < hn::Lanes(d)) {
      return encode_vectors(hn::CappedTag<uint8_t, 1>(), bytes, groups, text);
   }
   encode_vectors(d, bytes, groups, text);
}

bool decode_groups(const uint8_t* text, size_t groups, uint8_t* bytes) {
   const hn::ScalableTag<uint8_t> d;
   return groups < hn::Lanes(d) ? decode_vectors(hn::CappedTag<uint8_t, 1>(), text, groups, bytes)
                                : decode_vectors(d, text, groups, bytes);
}

}  // namespace pkeet::tables::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();

#if HWY_ONCE

namespace pkeet::tables {

HWY_EXPORT(encode_groups);
HWY_EXPORT(decode_groups);

void append_base64(std::span<const uint8_t> bytes, std::string& text) {
   const size_t groups = bytes.size() / 3;
   const size_t start = text.size();
   text.resize(start + 4 * groups);
   HWY_DYNAMIC_DISPATCH(encode_groups)(bytes.data(), groups, reinterpret_cast<uint8_t*>(&text[start]));

   if(const auto rest = bytes.subspan(3 * groups); !rest.empty()) {
      const std::array<uint8_t, 3> last = {rest[0], rest.size() == 2 ? rest[1] : uint8_t{0}, 0};
      std::array<uint8_t, 4> characters = {};
      HWY_DYNAMIC_DISPATCH(encode_groups)(last.data(), 1, characters.data());
      text.append(reinterpret_cast<const char*>(characters.data()), rest.size() + 1).append(3 - rest.size(), '=');
   }
}

bool decode_base64(std::string_view text, std::vector<uint8_t>& bytes) {
   if(text.size() % 4 != 0) {
      return false;
   }
   const size_t padding = text.ends_with("==") ? 2 : text.ends_with('=') ? 1 : 0;
   const size_t groups = (text.size() - padding) / 4;
   bytes.resize(text.size() / 4 * 3);
   if(!HWY_DYNAMIC_DISPATCH(decode_groups)(reinterpret_cast<const uint8_t*>(text.data()), groups, bytes.data())) {
      return false;
   }
   if(padding == 0) {
      return true;
   }

   std::array<uint8_t, 4> last = {'A', 'A', 'A', 'A'};
   std::ranges::copy(text.substr(4 * groups, 4 - padding), last.begin());
   const bool is_valid = HWY_DYNAMIC_DISPATCH(decode_groups)(last.data(), 1, &bytes[3 * groups]);
   const bool has_spare_bits = bytes[bytes.size() - padding] != 0;
   bytes.resize(bytes.size() - padding);
   return is_valid && !has_spare_bits;
}

}  // namespace pkeet::tables

#endif
