\i test/helpers.sql
\i test/launch.sql
-- No change to a zone puts a domain or an open application out of reach.

INSERT INTO epp.zone (name, external) VALUES ('spare', false), ('own', true);
INSERT INTO epp.phase (zone, phase, applications)
VALUES ('spare', 'landrush', true), ('own', 'landrush', true);
SELECT must(domain_create('co.example'));

SELECT throws_ok($$UPDATE epp.zone SET external = true WHERE name = 'example'$$, '23X35',
                 'zone example cannot become external, as it has the domain co.example',
                 'a zone with domains stays built-in');
SELECT lives_ok($$UPDATE epp.zone SET name = name, external = external$$, 'which is no change');
SELECT throws_ok($$INSERT INTO epp.zone (name) VALUES ('CO.example.')$$, '23X32',
                 'co.example cannot be a zone, as it is a registered domain',
                 'a domain does not become a zone');
SELECT refuses($$UPDATE epp.zone SET name = 'co.example' WHERE name = 'spare'$$, 'nor by a rename');
SELECT refuses($$INSERT INTO epp.zone (name) VALUES (NULL)$$, 'a zone needs a name');
SELECT refuses($$UPDATE epp.zone SET external = NULL$$, 'and a side');

SELECT apply('co.spare', 'landrush');
SELECT epp.before_command('ClientX', frame(domain_create('co.own'), launch('create', 'landrush')));
SELECT throws_like(statement, '%open application', statement)
FROM unnest(ARRAY[$$INSERT INTO epp.zone (name) VALUES ('co.spare')$$,
                  $$UPDATE epp.zone SET external = true WHERE name = 'spare'$$,
                  $$UPDATE epp.zone SET external = false WHERE name = 'own'$$]) statement;

UPDATE epp.application SET status = 'rejected';
SELECT must(domain_command('delete', 'co.example'));
SELECT lives_ok($$INSERT INTO epp.zone (name) VALUES ('co.example'), ('co.spare');
                  UPDATE epp.zone SET external = NOT external$$,
                'all is allowed once they are gone');

SELECT finish();
