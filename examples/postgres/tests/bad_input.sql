-- Bad input is an SQL error that names the cause. A crash would end this session, and so the script.

\lo_import north.key
\set private_key :LASTOID
\! openssl genpkey -algorithm ed25519 | openssl pkey -pubout >ed25519.pub
\lo_import ed25519.pub

SELECT pg_temp.expect_error(format('SELECT %s FROM given', call), pattern) FROM (VALUES
  ($$pkeet_tag(south, for_north)$$, '22000 .*wrong key'),
  ($$pkeet_tag(north, '')$$, '22000 .*truncated'),
  ($$pkeet_tag(north, substr(for_north, 1, 1000))$$, '22000 .*truncated'),
  ($$pkeet_tag(north, set_byte(for_north, 4, 99))$$, '22000 .*version'),
  ($$pkeet_tag(for_north, north)$$, '22000 .*neither PEM nor DER'),
  ($$pkeet_tag('', for_north)$$, '22000 .*no data'),
  ($$pkeet_tag(north_pub, for_north)$$, '22000 .*not a PUBLIC KEY'),
  ($$pkeet_tag(lo_get($$ || :private_key || $$), for_north)$$, '22000 .*not a PRIVATE KEY'),
  ($$pkeet_tag(NULL, for_north)$$, '22004 .*trapdoor is NULL'),
  ($$pkeet_test(NULL, for_north, south, for_south)$$, '22004 .*first trapdoor is NULL'),
  ($$pkeet_test(north, for_north, NULL, for_south)$$, '22004 .*second trapdoor is NULL'),
  ($$pkeet_test(north, for_north, north, for_south)$$, '22000 .*wrong key'),
  ($$pkeet_encrypt(north, 'Ada')$$, '22000 .*not a PKEET TRAPDOOR'),
  ($$pkeet_encrypt(lo_get($$ || :LASTOID || $$), 'Ada')$$, '22000 .*not Ed25519'),
  ($$pkeet_encrypt(north_pub, 'Ada', 'ssn', 'short')$$, '22023 .*16 random bytes'),
  ($$pkeet_encrypt(NULL, 'Ada')$$, '22004 .*public key is NULL'),
  ($$pkeet_encrypt(north_pub, 'Ada', NULL)$$, '22004 .*label is NULL'),
  ($$pkeet_encrypt(north_pub, 'Ada', 'ssn', NULL)$$, '22004 .*secret is NULL'),
  ($$pkeet_key_id('Ada')$$, '22000 .*ciphertext, trapdoor or public key'),
  ($$pkeet_key_id(substr(north, 1, 1000))$$, '22000 .*truncated'),
  ($$pkeet_context_id(north)$$, '22000 .*not a PKEET ciphertext')
) cases(call, pattern);

-- A changed bit or a cut, all along a ciphertext and a trapdoor.
CREATE FUNCTION pg_temp.flipped(value bytea, place integer) RETURNS bytea
  RETURN set_byte(value, place, get_byte(value, place) # 1);
SELECT pg_temp.expect_error(format('SELECT %s FROM given', format(call, place)), '22000 pkeet: ')
  FROM generate_series(0, 12000, 293) place, unnest(ARRAY[
    'pkeet_tag(north, pg_temp.flipped(for_north, %s * 2))',
    'pkeet_tag(north, substr(for_north, 1, %s * 2))',
    'pkeet_tag(pg_temp.flipped(north, %s), for_north)',
    'pkeet_tag(substr(north, 1, %s), for_north)',
    'pkeet_encrypt(substr(north_pub, 1, %s), '''')']) call;

-- Without the cancellation this would run for hours.
SET statement_timeout = '200ms';
SELECT pg_temp.expect_error(
  $$SELECT count(pkeet_encrypt(north_pub, 'Ada')) FROM given, generate_series(1, 1e4) a, generate_series(1, 1e4) b$$,
  '57014');
RESET statement_timeout;

SELECT pg_temp.expect('the session still works', pkeet_test(north, for_north, south, for_south)) FROM given;
