# Money under concurrent transactions.

setup
{
    SELECT test.create_registry();
    UPDATE epp.registrar SET credit_limit = 15;
    INSERT INTO epp.price (zone, command, amount) VALUES ('example', 'create', 10);
}

teardown { DROP EXTENSION epp_ext CASCADE; }

session first
setup { BEGIN; }
step create_a { SELECT test.code(test.send(test.domain_create('a.example'))); }
step delete_a { SELECT test.code(test.send(test.domain_command('delete', 'a.example'))); }
step deposit { SELECT epp.deposit('ClientX', 100, reference => 'wire-1'); }
step next { COMMIT AND CHAIN; }
step commit { COMMIT; }

session second
step create_b { SELECT test.code(test.send(test.domain_create('b.example'))); }
step delete_again { SELECT test.code(test.send(test.domain_command('delete', 'a.example'))); }
step deposit_again { SELECT epp.deposit('ClientX', 100, reference => 'wire-1'); }
step account { SELECT epp.balance('ClientX'), sum(amount), count(*) AS rows FROM epp.ledger; }

# Two creates cannot pass the credit limit together.
permutation create_a create_b commit account

# A charge is refunded once.
permutation create_a next delete_a delete_again commit account

# A payment that is entered twice counts once.
permutation deposit deposit_again commit account
