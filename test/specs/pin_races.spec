# A domain never outlives its zone or sponsor, though a create locks neither row.

setup { SELECT test.create_registry(); }

teardown { DROP EXTENSION epp_ext CASCADE; }

session registrar
setup { BEGIN; }
step creates { SELECT test.code(test.send(test.domain_create('a.example'))); }
step registrar_commits { COMMIT; }

session rival
step also_creates { SELECT test.code(test.send(test.domain_create('b.example'))); }
step count_domains { SELECT count(*) FROM epp.domain; }

session operator
setup { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step drops_zone { DELETE FROM epp.zone; }
step drops_registrar { DELETE FROM epp.registrar WHERE id = 'ClientX'; }
step renames_registrar { UPDATE epp.registrar SET id = 'ClientZ' WHERE id = 'ClientX'; }
step raises_credit { UPDATE epp.registrar SET credit_limit = 2000; }
step imports { SELECT epp.import_reserved('example', 'nic'::text); }
step operator_commits { COMMIT; }

permutation creates drops_zone registrar_commits operator_commits count_domains
permutation creates drops_registrar registrar_commits operator_commits count_domains
permutation creates renames_registrar registrar_commits operator_commits count_domains
permutation drops_zone creates operator_commits registrar_commits count_domains
permutation drops_registrar creates operator_commits registrar_commits count_domains
permutation renames_registrar creates operator_commits registrar_commits count_domains

# Creates wait neither for each other nor for other changes.
permutation creates raises_credit imports also_creates operator_commits registrar_commits count_domains
