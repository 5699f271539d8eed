-- What the functions return for good input.

SELECT
  pg_temp.expect('equal messages', pkeet_test(north, for_north, south, for_south)),
  pg_temp.expect('different messages', NOT pkeet_test(north, for_north, south, pkeet_encrypt(south_pub, 'Bob'))),
  pg_temp.expect('the size of a tag', length(pkeet_tag(north, for_north)) = 40),
  pg_temp.expect('a ciphertext has its key''s id', pkeet_key_id(for_north) = pkeet_key_id(north_pub)),
  pg_temp.expect('a trapdoor has its key''s id', pkeet_key_id(north) = pkeet_key_id(north_pub)),
  pg_temp.expect('keys differ in id', pkeet_key_id(north_pub) <> pkeet_key_id(south_pub))
FROM given;

SELECT pg_temp.expect('DER serves as PEM does',
    pkeet_tag(decode(regexp_replace(encode(north, 'escape'), '-----[A-Z ]+-----', '', 'g'), 'base64'), for_north)
    = pkeet_tag(north, for_north))
  FROM given;

SELECT pg_temp.expect('each row is encrypted afresh', count(DISTINCT pkeet_encrypt(north_pub, 'Ada')) = 20)
  FROM given, generate_series(1, 20);

-- Contexts.
CREATE TEMP TABLE in_contexts AS
  SELECT pkeet_encrypt(north_pub, 'Ada', label => label, secret => secret_or_none) AS ciphertext
  FROM given, unnest(ARRAY['', 'ssn']) label, unnest(ARRAY['', secret]) secret_or_none;
SELECT
  pg_temp.expect('label and secret both count', count(DISTINCT pkeet_context_id(ciphertext)) = 4),
  pg_temp.expect('tags differ by context', count(DISTINCT pkeet_tag(north, ciphertext)) = 4),
  pg_temp.expect('a tag shows its context',
    bool_and(pkeet_context_id(pkeet_tag(north, ciphertext)) = pkeet_context_id(ciphertext)))
FROM in_contexts, given;
SELECT pg_temp.expect_error('SELECT pkeet_test(north, ciphertext, south, for_south) FROM in_contexts, given',
  '22000 .*wrong context');
SELECT pg_temp.expect_error($$INSERT INTO records SELECT 'north', 0, for_north FROM given$$, '23514 .*one_context');

-- Values with a short header, compressed in line, and compressed out of line.
CREATE TEMP TABLE messages AS SELECT size, repeat('a', size)::bytea AS stored FROM unnest(ARRAY[3, 9000, 3000000]) size;
SELECT
  pg_temp.expect('the long ones are compressed', (pg_column_compression(stored) IS NOT NULL) = (size > 3)),
  pg_temp.expect('storage changes no message',
    pkeet_test(north, pkeet_encrypt(north_pub, stored), south, pkeet_encrypt(south_pub, repeat('a', size)::bytea))),
  pg_temp.expect('wiping changes no argument', stored = repeat('a', size)::bytea)
FROM messages, given;

SELECT pg_temp.expect('NULL data gives NULL', num_nonnulls(
    pkeet_encrypt(north_pub, NULL), pkeet_tag(north, NULL), pkeet_tag(NULL, NULL), pkeet_key_id(NULL),
    pkeet_context_id(NULL), pkeet_test(north, NULL, south, for_south), pkeet_test(north, for_north, south, NULL)) = 0)
  FROM given;

SELECT
  pg_temp.expect('these names are the whole extension',
    array_agg(proname::text ORDER BY proname) FILTER (WHERE proname NOT LIKE '\_%') = '{pkeet_batch_id,
      pkeet_ciphertext_tag, pkeet_context_id, pkeet_create_keyring, pkeet_encrypt, pkeet_import_keys, pkeet_join_tables,
      pkeet_key_id, pkeet_record_tag, pkeet_serial, pkeet_set_tag, pkeet_table_tags, pkeet_tag, pkeet_test}'),
  pg_temp.expect('no function has its definer''s rights', NOT bool_or(prosecdef)),
  pg_temp.expect('the C functions are parallel safe, or restricted if they read a keyring',
    bool_and(proparallel::text = CASE WHEN 'keyring' = ANY (proargnames) THEN 'r' ELSE 's' END)
      FILTER (WHERE probin IS NOT NULL AND pronargs > 0))
FROM pg_proc WHERE proname LIKE '%pkeet\_%';

-- The compact sets, and the hybrid of one.
\! for bits in 1024 2048 1024-X25519; do pkeet keygen --set Compact-$bits --key c$bits.key --pub c$bits.pub; done
\! for bits in 1024 2048 1024-X25519; do pkeet trapdoor --key c$bits.key --out c$bits.trapdoor; done
CREATE TEMP TABLE compact (pub bytea, trapdoor bytea);
\lo_import c1024.pub
\set pub :LASTOID
\lo_import c1024.trapdoor
INSERT INTO compact VALUES (lo_get(:pub), lo_get(:LASTOID));
\lo_import c1024-X25519.pub
\set pub :LASTOID
\lo_import c1024-X25519.trapdoor
INSERT INTO compact VALUES (lo_get(:pub), lo_get(:LASTOID));
\lo_import c2048.pub
\set pub :LASTOID
\lo_import c2048.trapdoor
INSERT INTO compact VALUES (lo_get(:pub), lo_get(:LASTOID));
SELECT
  pg_temp.expect('a compact ciphertext matches a ring one', pkeet_test(trapdoor, ciphertext, north, for_north)),
  pg_temp.expect('but not of another message', NOT pkeet_test(trapdoor, pkeet_encrypt(pub, 'Bob'), north, for_north)),
  pg_temp.expect_error(format('SELECT pkeet_tag(trapdoor, %L) FROM compact WHERE pkeet_key_id(pub) = %L',
    set_byte(ciphertext, 100, get_byte(ciphertext, 100) # 1), pkeet_key_id(pub)), '22000 .*refused')
FROM compact, given, pkeet_encrypt(pub, 'Ada') ciphertext;
