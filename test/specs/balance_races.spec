# A balance is read and then written without a statement. Whatever happens to it in between, no
# movement is lost.

setup
{
    SELECT test.create_registry();
    UPDATE epp.registrar SET credit_limit = 0;
    INSERT INTO epp.price (zone, command, amount) VALUES ('example', 'create', 10);
    SELECT epp.deposit('ClientX', 15);
}

teardown { DROP EXTENSION epp_ext CASCADE; }

session first
setup { BEGIN; }
step deposit { SELECT epp.deposit('ClientX', 100); }
step create_a { SELECT test.code(test.send(test.domain_create('a.example'))); }
step commit { COMMIT; }
step rollback { ROLLBACK; }

session second
step keep_snapshot { BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT epp.balance('ClientX'); }
step create_b { SELECT test.code(test.send(test.domain_create('b.example'))); }
step finish { COMMIT; }
step account { SELECT epp.balance('ClientX'), sum(amount) FROM epp.ledger; }

permutation deposit create_b commit account
permutation deposit create_b rollback account

# The credit limit is held against the balance that the other left.
permutation create_a create_b commit account

# An old snapshot cannot write over a newer balance.
permutation keep_snapshot deposit create_b commit finish account
permutation keep_snapshot deposit commit create_b finish account
