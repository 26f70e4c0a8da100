-- Prepares the database for tools/fuzz.py. Run it from the project's root.

\o /dev/null
\i test/functions.sql
\i test/clearinghouse.sql
\i test/launch.sql
SELECT test.create_registry();
\i docs/examples/own_registry.sql

CREATE SCHEMA fuzz;
CREATE SCHEMA target;

CREATE TABLE fuzz.seed (id serial, target text NOT NULL, input bytea NOT NULL);
CREATE TABLE fuzz.word_group (id serial, words text[] NOT NULL);

SELECT probin AS library FROM pg_proc WHERE oid = 'epp.greeting'::regproc \gset
CREATE PROCEDURE fuzz.run(target text, options text[]) AS :'library', 'fuzz_run' LANGUAGE c;

-- Single-user mode ignores the settings of a database or role.
ALTER SYSTEM SET search_path = fuzz, test;
ALTER SYSTEM SET jit = off;
ALTER SYSTEM SET epp_ext.id_seed = 1;
ALTER SYSTEM SET epp_ext.now = '2030-01-01Z';
SET search_path = fuzz, test;
SET epp_ext.id_seed = 1;

\ir targets.sql
\ir registry.sql
\ir words.sql
\ir file_seeds.sql
\ir frame_seeds.sql
\ir stored_seeds.sql
