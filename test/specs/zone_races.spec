# Of a create and a change to the zones that would strand its name, the second is refused.

setup
{
    SELECT test.create_registry();
    INSERT INTO epp.zone (name) VALUES ('launching');
    INSERT INTO epp.phase (zone, phase, applications) VALUES ('launching', 'landrush', true);
}

teardown { DROP EXTENSION epp_ext CASCADE; }

session registrar
setup { BEGIN; }
step creates { SELECT test.code(test.send(test.domain_create('co.example'))); }
step applies
{
    SELECT test.code(test.send(test.domain_create('co.launching'),
        '<launch:create><launch:phase>landrush</launch:phase></launch:create>'));
}
step registrar_commits { COMMIT; }

session operator
setup { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step hands_over { UPDATE epp.zone SET external = true; }
step adds_zone { INSERT INTO epp.zone (name) VALUES ('co.example'); }
step operator_commits { COMMIT; }

permutation creates hands_over registrar_commits operator_commits
permutation creates adds_zone registrar_commits operator_commits
permutation applies hands_over registrar_commits operator_commits
permutation hands_over creates operator_commits registrar_commits
permutation adds_zone creates operator_commits registrar_commits
permutation hands_over applies operator_commits registrar_commits
