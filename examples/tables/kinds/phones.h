#pragma once

#include "examples/tables/kinds/value.h"

#include <string>
#include <string_view>

namespace pkeet::tables {

struct PhoneRegion {
      std::string code;

      /// The digits of libphonenumber's examples, without a prefix.
      size_t usual_fixed_length = 0;
      size_t usual_mobile_length = 0;
};

/// The kind phone. Thread-safe.
class PhoneReader final {
   public:
      /// The country, like "US", of numbers that name none. It may be empty. Throws TableError if it is unknown.
      explicit PhoneReader(const std::string& region);

      /// From text that fold_text has made to E.164. An extension is dropped.
      Value read(std::string_view folded) const;

   private:
      PhoneRegion m_region;
};

}  // namespace pkeet::tables
