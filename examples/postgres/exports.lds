/* PostgreSQL loads all extensions into one namespace, so export only what it looks up. */
{
   global: Pg_magic_func; _PG_init; pg_finfo_*; pkeet_sql_*;
   local: *;
};
