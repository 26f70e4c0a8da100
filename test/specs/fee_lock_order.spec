# A registry with tables of its own may approve a transfer at its request, which charges the gaining
# registrar and refunds the losing one. Two of these in opposite directions do not deadlock. A third
# session holds one account until both have begun.

setup
{
    SELECT test.create_registry();
    UPDATE epp.zone SET external = true;
    INSERT INTO epp.price (zone, command, amount)
    VALUES ('example', 'renew', 12), ('example', 'transfer', 7);
    SELECT epp.charge('ClientX', 'x.example', 'renew'), epp.charge('ClientY', 'y.example', 'renew');

    CREATE FUNCTION take(client text, name text) RETURNS int
    RETURN test.code(epp.after_command(client,
        test.frame(test.domain_command('transfer', name, test.auth_info(), 'request')),
        epp.response(1000)::text));
}

teardown
{
    DROP FUNCTION take;
    DROP EXTENSION epp_ext CASCADE;
}

session gate
setup { BEGIN; }
step hold_x { SELECT epp.deposit('ClientX', 100); }
step release { ROLLBACK; }

session first
step x_takes { SELECT take('ClientX', 'y.example'); }

session second
step y_takes { SELECT take('ClientY', 'x.example'); }
step balances { SELECT id, epp.balance(id) FROM epp.registrar ORDER BY id; }

permutation hold_x x_takes y_takes(x_takes) release balances
