# The rules of organizations between two transactions. Each race is run at READ COMMITTED, and with
# the later transaction reading from a snapshot that is older than the earlier one's work.

setup
{
    SELECT test.create_registry();
    INSERT INTO epp.org (id, registrar, parent, roles)
    SELECT id, 'ClientX', parent, ARRAY['(reseller,,)', '(registrar,,)']::epp.org_role[]
    FROM (VALUES ('east', NULL), ('west', NULL), ('east-leaf', 'east'), ('west-leaf', 'west'),
                 ('shop', NULL)) AS given (id, parent);

    CREATE FUNCTION link(name text) RETURNS int
    RETURN test.code(test.send(test.domain_create(name),
        '<orgext:create><orgext:id role="reseller">shop</orgext:id></orgext:create>'));

    CREATE FUNCTION transform(verb text, id text, rest text = '') RETURNS int
    RETURN test.code(test.send(test.command(verb, 'org', '<org:id>' || id || '</org:id>' || rest)));

    CREATE FUNCTION move(id text, parent text) RETURNS int
    RETURN transform('update', id,
                     '<org:chg><org:parentId>' || parent || '</org:parentId></org:chg>');

    CREATE FUNCTION sqlstate_of(statement text) RETURNS text LANGUAGE plpgsql AS $$
    BEGIN
        EXECUTE statement;
        RETURN '00000';
    EXCEPTION WHEN OTHERS THEN
        RETURN SQLSTATE;
    END
    $$;
}

teardown
{
    DROP FUNCTION move, transform, link, sqlstate_of;
    DROP EXTENSION epp_ext CASCADE;
}

session first
setup { BEGIN; }
step a_move { SELECT move('east', 'west-leaf'); }
step a_link { SELECT link('a.example'); }
step a_child { UPDATE epp.org SET parent = 'shop' WHERE id = 'east'; }
step a_delete { SELECT transform('delete', 'shop'); }
step a_hold { UPDATE epp.org SET statuses = ARRAY['hold'] WHERE id = 'shop'; }
step a_commit { COMMIT; }

session second
step b_snapshot { BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT count(*) FROM epp.org; }
step b_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; SELECT count(*) FROM epp.org; }
step b_move { SELECT move('west', 'east-leaf'); }
step b_move_in_sql { UPDATE epp.org SET parent = 'east-leaf' WHERE id = 'west'; }
step b_link { SELECT link('b.example'); }
step b_stale_link { SELECT sqlstate_of($$SELECT link('b.example')$$); }
step b_delete { SELECT transform('delete', 'shop'); }
step b_terminate { UPDATE epp.org SET statuses = ARRAY['terminated'] WHERE id = 'shop'; }
step b_drop_role { UPDATE epp.org SET roles = roles[2:] WHERE id = 'shop'; }
step b_end { ROLLBACK; }

# Two halves of a loop, which have no row in common
permutation a_move b_move a_commit
permutation b_snapshot a_move b_move_in_sql a_commit b_end
permutation b_serializable a_move a_commit b_move b_end

# A link, and then what it forbids
permutation a_link b_delete a_commit
permutation b_snapshot a_link b_delete a_commit b_end
permutation b_snapshot a_link b_drop_role a_commit b_end
permutation b_serializable a_child b_terminate a_commit b_end

# A delete or a hold, and then a link
permutation a_delete b_link a_commit
permutation a_hold b_link a_commit
permutation b_snapshot a_hold b_stale_link a_commit b_end

# Links to one organization do not wait for each other
permutation a_link b_link a_commit
