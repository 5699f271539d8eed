\echo Use "CREATE EXTENSION pkeet" to load this file. \quit

-- The functions that take keys are not STRICT: a key that a lookup failed to find must be an error, where a NULL
-- result would lose the message or the match in silence. Their COST tells the planner that a call is worth
-- thousands of comparisons.

CREATE FUNCTION pkeet_encrypt(public_key bytea, message bytea, label text DEFAULT '', secret bytea DEFAULT '')
  RETURNS bytea
  LANGUAGE c VOLATILE PARALLEL SAFE COST 5000
  AS 'MODULE_PATHNAME', 'pkeet_sql_encrypt';
COMMENT ON FUNCTION pkeet_encrypt IS 'encrypts a message in the context of a label and a secret';

CREATE FUNCTION pkeet_tag(trapdoor bytea, ciphertext bytea)
  RETURNS bytea
  LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000
  AS 'MODULE_PATHNAME', 'pkeet_sql_tag';
COMMENT ON FUNCTION pkeet_tag IS 'the 40 bytes that ciphertexts of one message and context have in common';

CREATE FUNCTION pkeet_test(trapdoor_a bytea, ciphertext_a bytea, trapdoor_b bytea, ciphertext_b bytea)
  RETURNS boolean
  LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000
  AS 'MODULE_PATHNAME', 'pkeet_sql_test';
COMMENT ON FUNCTION pkeet_test IS 'whether two ciphertexts hide the same message; an error if their contexts differ';

CREATE FUNCTION pkeet_key_id(object bytea)
  RETURNS bytea
  LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500
  AS 'MODULE_PATHNAME', 'pkeet_sql_key_id';
COMMENT ON FUNCTION pkeet_key_id IS 'the 32-byte key id of a ciphertext, trapdoor or public key';

CREATE FUNCTION pkeet_context_id(object bytea)
  RETURNS bytea
  LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500
  AS 'MODULE_PATHNAME', 'pkeet_sql_context_id';
COMMENT ON FUNCTION pkeet_context_id IS 'the 8-byte context id of a ciphertext or tag';
