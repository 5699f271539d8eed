// Names the internal types that the public classes point to. Not for applications.
#pragma once

#include "botan_pkeet/api.h"

namespace botan_pkeet::scheme {

class BatchOwner;
class BatchTester;
class BatchWriter;
struct Binding;
class ChunkStream;
struct Context;
struct DocumentHead;
struct Grant;
struct Keyset;
struct Owner;
struct ParameterSet;
struct Recipient;
struct Tester;

}  // namespace botan_pkeet::scheme

namespace botan_pkeet {

// The library's own way in to the private parts of the public classes.
struct Internals;

}  // namespace botan_pkeet
