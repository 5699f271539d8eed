/* Hidden visibility covers the library's internals, but not the templates that it instantiates. */
BOTAN_PKEET_1 {
   global:
      _ZN11botan_pkeet*;
      _ZNK11botan_pkeet*;
      /* Virtual tables, thunks and type information, which exceptions and dynamic_cast rely on. */
      _ZT[ISTV]N11botan_pkeet*;
      _ZT[chv]*_N11botan_pkeet*;
      _ZT[chv]*_NK11botan_pkeet*;
      _ZNKSt4hashIN11botan_pkeet*;
   local:
      /* Private constructors, which share their class's visibility. */
      extern "C++" {
         "botan_pkeet::PKEET_PrivateKey::PKEET_PrivateKey(std::shared_ptr<botan_pkeet::scheme::Owner const>)";
         "botan_pkeet::PKEET_PublicKey::PKEET_PublicKey(std::shared_ptr<botan_pkeet::scheme::Recipient const>)";
         "botan_pkeet::PKEET_Trapdoor::PKEET_Trapdoor(std::shared_ptr<botan_pkeet::scheme::Tester const>)";
         "botan_pkeet::PKEET_Token::PKEET_Token(botan_pkeet::PKEET_Parameters, std::array<unsigned char, 32ul> const&, std::vector<unsigned char, Botan::secure_allocator<unsigned char> >)";
      };
      *;
};

/* The C interface has a version of its own, since it does not depend on Botan's. */
BOTAN_PKEET_FFI_1 {
   global:
      botan_pkeet_*;
};
